document.addEventListener('turbo:load', () => {});

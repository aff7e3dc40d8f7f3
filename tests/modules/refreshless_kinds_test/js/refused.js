document.addEventListener('refreshless:load', () => {});

document.documentElement.dataset.bench = 'enter';

document.documentElement.dataset.bench = 'leave';

document.addEventListener('DOMContentLoaded', () => window.drawMap(document.querySelector('#map')));

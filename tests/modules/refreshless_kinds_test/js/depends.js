window.kindsLoad = () => import('./plain.js');

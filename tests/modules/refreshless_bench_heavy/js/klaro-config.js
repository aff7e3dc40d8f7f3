window.klaroConfig = { services: [{ name: 'statistics', purposes: ['analytics'] }] };

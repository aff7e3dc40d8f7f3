'use strict';

document.addEventListener('DOMContentLoaded', () => {});
document.addEventListener('refreshless:load', () => {});

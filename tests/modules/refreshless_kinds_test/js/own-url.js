/* exported ownUrl */
const ownUrl = document.currentScript.src;

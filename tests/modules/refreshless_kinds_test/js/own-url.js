const ownUrl = document.currentScript.src;

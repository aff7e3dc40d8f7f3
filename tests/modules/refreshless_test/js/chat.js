document.body.insertAdjacentHTML(
  'beforeend',
  '<iframe id="chat" data-refreshless-keep srcdoc="<input>"></iframe>',
);

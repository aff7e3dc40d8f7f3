window.kindsPoll = () => jQuery.ajax({ url: '/', global: false });

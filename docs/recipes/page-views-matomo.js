addEventListener('refreshless:load', () => {
  window._paq ??= [];
  window._paq.push(['setCustomUrl', location.href]);
  window._paq.push(['setReferrerUrl', document.referrer]);
  window._paq.push(['setDocumentTitle', document.title]);
  window._paq.push(['trackPageView']);
});

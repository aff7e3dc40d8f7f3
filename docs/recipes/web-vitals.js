((webVitals) => {
  const send = ({ name, value, navigationType, navigationURL }) => {
    const metric = { name, value, navigationType, url: navigationURL };
    navigator.sendBeacon('/vitals', JSON.stringify(metric));
  };
  for (const name of ['TTFB', 'FCP', 'LCP', 'CLS', 'INP'])
    webVitals[`on${name}`](send, { reportSoftNavs: true });
})(window.webVitals);

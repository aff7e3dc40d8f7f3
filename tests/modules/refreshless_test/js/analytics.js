(window.pageViews ??= []).push(`${drupalSettings.analytics.account} ${location.pathname}`);

(window.runs ??= []).push('deferred');

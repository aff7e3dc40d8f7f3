(window.runs ??= []).push('start');

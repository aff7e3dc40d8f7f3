(window.runs ??= []).push('module');

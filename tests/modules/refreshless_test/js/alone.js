(window.runs ??= []).push('alone');

(window.runs ??= []).push('embed');

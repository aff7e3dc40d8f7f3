(window.runs ??= []).push('three');

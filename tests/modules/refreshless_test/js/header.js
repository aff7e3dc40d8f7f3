(window.runs ??= []).push('header');

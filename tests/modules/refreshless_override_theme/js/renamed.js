(window.runs ??= []).push('renamed');

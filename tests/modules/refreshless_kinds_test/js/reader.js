presses = 10;
window.read = [queue, press(), deep, rest, typeof Widget, typeof load, name, typeof Object];

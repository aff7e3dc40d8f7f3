sample: 10
control: 0

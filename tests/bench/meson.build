tests = ['sequence', 'interlocks', 'trips', 'settings', 'cycles', 'cli']
benchmarks = ['speed']
helpers = files('fixture.c')

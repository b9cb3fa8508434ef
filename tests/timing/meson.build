helpers = files('samples.c')
tests = ['check', 'fix', 'brute-force', 'editor', 'commands']
benchmarks = ['fix']

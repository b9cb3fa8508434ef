helpers = files('samples.c')
tests = ['check', 'fix', 'brute-force', 'editor', 'commands']
benchmarks = ['fix']
window_tests = ['page']

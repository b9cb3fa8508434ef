helpers = files('unit.c')
tests = ['cli', 'faults', 'guide', 'known-good', 'readings']
window_tests = ['pages']

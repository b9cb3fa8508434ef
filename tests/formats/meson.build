helpers = files('samples.c')
tests = ['convert', 'device-tree', 'edid', 'export', 'fuzz', 'import']
window_tests = ['exchange']
benchmarks = ['convert']

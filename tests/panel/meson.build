helpers = files('edits.c')
tests = ['datasheets', 'file', 'library', 'identify', 'compare', 'schema']
benchmarks = ['search']
window_tests = ['page']

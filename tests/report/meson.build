helpers = files('sample.c')
tests = ['job', 'report']
window_tests = ['page']

tests = ['judge', 'table']
window_tests = ['page']

window_tests = ['power', 'whole-job']

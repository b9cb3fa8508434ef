tests = ['models', 'faults', 'safety']
helpers = files('order.c', 'stage.c')

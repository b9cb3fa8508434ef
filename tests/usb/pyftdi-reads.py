"""Reads a register of the panel's sensor with pyftdi for SECONDS, and prints how long it took."""

import sys
import time

from pyftdi.i2c import I2cController

controller = I2cController()
controller.configure("ftdi://ftdi:232h/1", frequency=400000, latency=1)
controller.ftdi.set_latency_timer(1)
sensor = controller.get_port(0x40)

start = time.monotonic()
while time.monotonic() - start < float(sys.argv[1]):
    if sensor.read_from(0xFE, 2) != b"\x54\x49":
        sys.exit("The sensor gave a wrong maker id")
print(time.monotonic() - start)
controller.terminate()

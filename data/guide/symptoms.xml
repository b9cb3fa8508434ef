<?xml version="1.0" encoding="UTF-8"?>
<!-- The symptom guide. A symptom or an answer leads to the step named by "next"; a step without
     answers is a cause. "pins" adds the panel's pins for supply, backlight, clock, data or
     handshake, and a warning of high voltage. <pattern>, <page> and <duty> become buttons.
     its/ tells xgettext which text to extract. -->
<guide>
  <symptom next="torch">Dark screen</symptom>
  <symptom next="rail">Lit or white, but no picture</symptom>
  <symptom next="primaries">Steady picture, false colours</symptom>
  <symptom next="full-duty">Clean but dim</symptom>
  <symptom next="width">Half a picture, or two</symptom>
  <symptom next="border">Shifted or cropped</symptom>
  <symptom next="columns">Ragged text</symptom>
  <symptom next="stripes">Sparkle or lines in gradients</symptom>
  <symptom next="real-timing">Rolling or dropping out</symptom>
  <symptom next="flicker-duty">Flicker</symptom>
  <symptom next="low-high">Dimming reversed, or dead at the low end</symptom>
  <symptom next="slow-steps">A flash at start or stop</symptom>
  <symptom next="cycles">Fails on some starts</symptom>
  <symptom next="after-off">A ghost picture after sleep</symptom>
  <symptom next="edid-twice">The computer offers the wrong mode</symptom>
  <symptom next="handshake">V-by-One: blank or shuffled</symptom>
  <symptom next="usb-message">The bridge will not open</symptom>

  <!-- Dark -->
  <step id="torch">
    <title>Shine a torch at the screen</title>
    <text>Show the colour bars and hold a torch close, at an angle. Is there a faint picture?</text>
    <pattern value="color-bars"/>
    <answer next="dark-duty">Yes</answer>
    <answer next="rail">No</answer>
  </step>
  <step id="dark-duty">
    <title>Try full brightness</title>
    <text>The panel works, so the light is missing. Does it come on at full duty?</text>
    <duty value="100"/>
    <answer next="low-high">Yes</answer>
    <answer next="dark-inputs">No</answer>
  </step>
  <step id="dark-inputs" pins="backlight">
    <title>Measure the driver’s inputs</title>
    <text>Measure supply and enable on the low-voltage side of the converter or driver.</text>
    <page value="diagnose">Open the Diagnose Page</page>
    <answer next="no-backlight-input">One of them is missing</answer>
    <answer next="backlight-dead">Both are there</answer>
  </step>
  <step id="no-backlight-input" pins="backlight">
    <title>The backlight gets no supply or no enable</title>
    <text>Follow the missing one back through the cable and the fuse. Check the enable’s polarity.</text>
  </step>
  <step id="backlight-dead" pins="backlight">
    <title>The driver or the backlight has failed</title>
    <text>Try another driver. If the screen stays dark, replace the LEDs or lamps. Light for just a moment means that the driver finds one of them open.</text>
  </step>

  <!-- No picture -->
  <step id="rail" pins="supply">
    <title>Measure the panel’s supply</title>
    <text>Measure the voltage at the panel’s connector, and the current that it draws.</text>
    <page value="diagnose">Open the Diagnose Page</page>
    <answer next="no-supply">The voltage is low or missing</answer>
    <answer next="panel-fuse">There is voltage, but almost no current</answer>
    <answer next="clock-pair">Both are normal</answer>
  </step>
  <step id="clock-pair" pins="clock">
    <title>Look at the clock pair</title>
    <text>Use an oscilloscope. Each channel’s clock should be the pixel clock divided by the number of channels.</text>
    <page value="timing">Open the Timing Page</page>
    <answer next="no-clock">There is no clock</answer>
    <answer next="channel-count">It is twice or half of that</answer>
    <answer next="panel-dead">It is right</answer>
  </step>
  <step id="no-supply" pins="supply">
    <title>The panel gets no supply</title>
    <text>Check the board’s supply jumper, its switch and its fuse, and then the cable.</text>
  </step>
  <step id="panel-fuse" pins="supply">
    <title>The panel’s fuse or connector is open</title>
    <text>Test the fuse beside the connector. Look for a short behind it before you replace it.</text>
  </step>
  <step id="no-clock" pins="clock">
    <title>The panel gets no clock</title>
    <text>Measure at the board’s end too. A clock there means a broken cable; none means that its output is off.</text>
  </step>
  <step id="channel-count">
    <title>The number of channels is wrong</title>
    <text>Set the board to as many channels as the panel has, and check that the cable carries them all.</text>
    <page value="timing">Open the Timing Page</page>
  </step>
  <step id="panel-dead" pins="data">
    <title>The data does not arrive, or the panel has failed</title>
    <text>Check the timing and the polarity of DE, and try another cable. If nothing changes, replace the panel.</text>
    <page value="timing">Open the Timing Page</page>
  </step>

  <!-- False colours -->
  <step id="primaries">
    <title>Show the primaries</title>
    <text>They should be red, green and blue, from the left.</text>
    <pattern value="primaries"/>
    <answer next="red-blue">Red and blue have changed places</answer>
    <answer next="ramp">They are right</answer>
  </step>
  <step id="ramp">
    <title>Show the gray ramp</title>
    <text>It should rise once, evenly, from black to white.</text>
    <pattern value="gray-ramp"/>
    <answer next="vesa-into-jeida">It starts again four times</answer>
    <answer next="jeida-into-vesa">It has fine stripes, every four levels</answer>
    <answer next="bits">It has tinted bands</answer>
  </step>
  <step id="bits">
    <title>Show one bit at a time</title>
    <text>Go through the bits with the up and down keys, or on the Patterns page. Does one colour ignore one bit?</text>
    <pattern value="data-bit"/>
    <page value="patterns">Open the Patterns Page</page>
    <answer next="stuck-bit">Yes</answer>
    <answer next="stripes">No</answer>
  </step>
  <step id="red-blue">
    <title>Red and blue are exchanged</title>
    <text>Exchange them in the board’s link settings.</text>
    <page value="timing">Open the Timing Page</page>
  </step>
  <step id="vesa-into-jeida">
    <title>The board sends VESA, and the panel takes JEIDA</title>
    <text>Change the board’s bit mapping.</text>
    <page value="timing">Open the Timing Page</page>
  </step>
  <step id="jeida-into-vesa">
    <title>The board sends JEIDA, and the panel takes VESA</title>
    <text>Change the board’s bit mapping.</text>
    <page value="timing">Open the Timing Page</page>
  </step>
  <step id="stuck-bit" pins="data">
    <title>A data bit is stuck</title>
    <text>Try another source. If the same bit stays stuck, the fault is in the panel.</text>
  </step>

  <!-- Dim -->
  <step id="full-duty">
    <title>Show white at full brightness</title>
    <text>Read the backlight’s current, and compare it with the datasheet or a good unit.</text>
    <pattern value="white"/>
    <duty value="100"/>
    <answer next="low-high">Now it is bright</answer>
    <answer next="polarity">It is darker still</answer>
    <answer next="top-bits">Still dim, with a normal current</answer>
    <answer next="weak-backlight">Still dim, with a low current</answer>
  </step>
  <step id="top-bits" pins="data">
    <title>The two top bits are missing</title>
    <text>Only three data pairs reach a VESA panel. Set the board to 8 bits, and check the fourth pair. If white is as white as it gets, the backlight has aged.</text>
    <pattern value="gray-ramp"/>
    <page value="timing">Open the Timing Page</page>
  </step>
  <step id="weak-backlight" pins="backlight">
    <title>Part of the backlight is out</title>
    <text>Check the driver’s supply and its current setting, then look for a dead LED string or lamp.</text>
  </step>

  <!-- Half a picture -->
  <step id="width">
    <title>Read the ruler</title>
    <text>The ruler should run once across the whole width.</text>
    <pattern value="border"/>
    <answer next="per-channel">It ends at half of the panel’s width</answer>
    <answer next="channel-count">It appears twice, or is squeezed or stretched</answer>
    <answer next="split">Its halves are interleaved or exchanged</answer>
  </step>
  <step id="per-channel">
    <title>The timing was entered per channel</title>
    <text>Datasheets count one channel; boards count the whole line. Multiply the clock and the horizontal figures by the number of channels.</text>
    <page value="timing">Open the Timing Page</page>
  </step>
  <step id="split">
    <title>Board and panel divide the line differently</title>
    <text>One sends left and right halves where the other expects odd and even pixels. Change the board’s output mode.</text>
  </step>

  <!-- Shifted -->
  <step id="border">
    <title>Show the border</title>
    <text>All four edges should be visible. Read the offset from the rulers.</text>
    <pattern value="border"/>
    <answer next="sync-twice">It is off by the width of the sync</answer>
    <answer next="porches">It is off by another amount</answer>
    <answer next="real-timing">It drifts, or has the wrong size</answer>
  </step>
  <step id="sync-twice">
    <title>The sync is counted twice</title>
    <text>This back porch already includes the sync. Take the sync’s width off it.</text>
    <page value="timing">Open the Timing Page</page>
  </step>
  <step id="porches">
    <title>The porches are wrong or exchanged</title>
    <text>Correct the front and back porch. A DE-only panel ignores them, so there look at the source’s scaling.</text>
    <page value="timing">Open the Timing Page</page>
  </step>

  <!-- Ragged text -->
  <step id="columns">
    <title>Show white</title>
    <text>Look closely, with a lens if you have one. Is every other column dark?</text>
    <pattern value="white"/>
    <answer next="dead-channel">Yes</answer>
    <answer next="line-pairs">No</answer>
  </step>
  <step id="line-pairs">
    <title>Show the line pairs</title>
    <text>One set of lines starts on odd columns and the other on even ones. Each line should be solid.</text>
    <pattern value="line-pairs"/>
    <answer next="channels-swapped">One set splits in two</answer>
    <answer next="scaling">Both are blurred</answer>
    <answer next="stripes">Both are solid</answer>
  </step>
  <step id="dead-channel" pins="data">
    <title>One channel is dead</title>
    <text>Find which with these two patterns, then check its pairs and the board’s number of channels.</text>
    <pattern value="odd-channel"/>
    <pattern value="even-channel"/>
  </step>
  <step id="channels-swapped" pins="data">
    <title>The odd and even channels are exchanged</title>
    <text>Exchange them in the board’s link settings, or in the cable.</text>
    <page value="timing">Open the Timing Page</page>
  </step>
  <step id="scaling">
    <title>The picture is being scaled</title>
    <text>Set the source to the panel’s own resolution, without overscan.</text>
  </step>

  <!-- Sparkle -->
  <step id="stripes">
    <title>Compare a flat field with stripes</title>
    <text>Between the two levels of the stripes nearly every bit changes, which is the hardest case for the link.</text>
    <pattern value="gray"/>
    <pattern value="level-stripes"/>
    <answer next="move-cable">Only the stripes are disturbed</answer>
    <answer next="signal-quality">Both are disturbed</answer>
    <answer next="source-picture">Both are clean</answer>
  </step>
  <step id="move-cable">
    <title>Move the cable, and lower the clock</title>
    <text>Does either change the disturbance?</text>
    <page value="timing">Open the Timing Page</page>
    <answer next="signal-quality">Yes</answer>
    <answer next="sampling">No</answer>
  </step>
  <step id="signal-quality" pins="data">
    <title>The signals are too poor</title>
    <text>Use a shorter cable with twisted pairs and a good ground. A lower clock gives more margin.</text>
  </step>
  <step id="sampling" pins="clock">
    <title>The data is sampled at the wrong moment</title>
    <text>Try the transmitter’s other clock edge, and check that all pairs are equally long.</text>
  </step>
  <step id="source-picture">
    <title>The link shows no fault</title>
    <text>Look at the source instead: its dithering, its colour depth and its scaling.</text>
  </step>

  <!-- Rolling -->
  <step id="real-timing" pins="clock">
    <title>Check the timing that really arrives</title>
    <text>Measure the clock and the line rate, or read the mode back from the source, and enter those figures.</text>
    <page value="timing">Open the Timing Page</page>
    <answer next="pll">The clock is not the one asked for</answer>
    <answer next="substituted">The whole mode is another one</answer>
    <answer next="blanking">The totals are below the panel’s limits</answer>
    <answer next="cycles">Everything passes</answer>
  </step>
  <step id="pll">
    <title>The board cannot make that clock</title>
    <text>Choose a clock that it can make within the panel’s limits. No change of porches mends a clock that is outside them.</text>
    <page value="timing">Open the Timing Page</page>
  </step>
  <step id="substituted">
    <title>The source has put in a standard mode</title>
    <text>It has calculated a timing of its own, such as CVT. Give it the exact timing.</text>
    <page value="timing">Open the Timing Page</page>
  </step>
  <step id="blanking">
    <title>The blanking is too short</title>
    <text>Lengthen the porches until the totals pass.</text>
    <page value="timing">Open the Timing Page</page>
  </step>

  <!-- Flicker -->
  <step id="flicker-duty">
    <title>Try full brightness</title>
    <text>At full duty the backlight is not chopped. Does the flicker stop?</text>
    <duty value="100"/>
    <answer next="slow-pwm">Yes</answer>
    <answer next="inversion">No</answer>
  </step>
  <step id="inversion">
    <title>Show the flicker patterns</title>
    <text>Each upsets one inversion scheme. Does one of them flicker much more than plain gray?</text>
    <pattern value="flicker"/>
    <pattern value="flicker-two-line"/>
    <pattern value="flicker-column"/>
    <pattern value="gray"/>
    <answer next="vcom">Yes</answer>
    <answer next="unsteady">No</answer>
  </step>
  <step id="slow-pwm">
    <title>The PWM is too slow, or beats with the frame rate</title>
    <text>Raise its frequency, and keep it away from multiples of the frame rate.</text>
    <page value="backlight">Open the Backlight Page</page>
  </step>
  <step id="vcom">
    <title>The panel’s common voltage (VCOM) is off</title>
    <text>Compare with a good unit, since every panel flickers a little here. If it cannot be trimmed, replace the panel.</text>
  </step>
  <step id="unsteady" pins="backlight">
    <title>A supply or the backlight is unsteady</title>
    <text>Look for dips on both rails. If they are steady, try another driver.</text>
    <page value="diagnose">Open the Diagnose Page</page>
  </step>

  <!-- Dimming -->
  <step id="low-high">
    <title>Compare a low and a high duty</title>
    <text>Watch the light, or the backlight’s current.</text>
    <duty value="10"/>
    <duty value="90"/>
    <answer next="polarity">The low duty is the brighter one</answer>
    <answer next="threshold">The low duty gives no light</answer>
    <answer next="no-pwm">Both look the same</answer>
    <answer next="duty-low">Both are as they should be</answer>
  </step>
  <step id="threshold">
    <title>Change the PWM frequency</title>
    <text>Find the lowest duty that gives light, then halve the frequency. Does that duty fall too?</text>
    <page value="backlight">Open the Backlight Page</page>
    <answer next="short-pulse">Yes</answer>
    <answer next="duty-low">No</answer>
  </step>
  <step id="polarity">
    <title>The PWM’s polarity is reversed</title>
    <text>Invert the output. For this bench, that is a setting in the board profile.</text>
  </step>
  <step id="no-pwm" pins="backlight">
    <title>The driver gets no PWM</title>
    <text>Check the wire, and that the driver accepts its level and frequency.</text>
  </step>
  <step id="short-pulse">
    <title>The pulses are too short for the driver</title>
    <text>Lower the frequency, or raise the lowest duty.</text>
    <page value="backlight">Open the Backlight Page</page>
  </step>
  <step id="duty-low">
    <title>The duty was set too low</title>
    <text>Raise the brightness setting, or the lowest duty that it allows.</text>
    <page value="backlight">Open the Backlight Page</page>
  </step>

  <!-- A flash -->
  <step id="slow-steps">
    <title>Power up and down step by step</title>
    <text>Leave a long pause between video and backlight, both ways. Has the flash gone?</text>
    <page value="power">Open the Power Page</page>
    <answer next="order">Yes</answer>
    <answer next="early-light">No</answer>
  </step>
  <step id="order">
    <title>The backlight is on while there is no picture</title>
    <text>On the monitor’s board, switch the backlight on later and off earlier. Delaying every step alike changes nothing.</text>
    <page value="power">Open the Power Page</page>
  </step>
  <step id="early-light" pins="backlight">
    <title>The driver lights before it is enabled</title>
    <text>Check that enable and PWM stay off while its supply rises and falls. A floating pin needs a resistor.</text>
  </step>

  <!-- Some starts -->
  <step id="cycles" pins="supply">
    <title>Run the cycle test</title>
    <text>Look at the worst rise, the lowest voltage and the off time.</text>
    <page value="power">Open the Power Page</page>
    <answer next="slow-ramp">The rise is too slow</answer>
    <answer next="sag">The supply dips</answer>
    <answer next="off-time">The off time is too short, or the rail stays up</answer>
    <answer next="stripes">Everything passes</answer>
  </step>
  <step id="slow-ramp" pins="supply">
    <title>The supply rises too slowly</title>
    <text>The panel may miss its reset. Shorten the switch’s soft start.</text>
  </step>
  <step id="sag" pins="supply">
    <title>The supply sags under load</title>
    <text>Use a stronger supply or thicker wires, or add capacitance ahead of the switch.</text>
  </step>
  <step id="off-time" pins="supply">
    <title>The panel restarts before it has discharged</title>
    <text>Wait longer between starts, or add a discharge resistor.</text>
  </step>

  <!-- Ghost -->
  <step id="after-off" pins="supply">
    <title>Measure the rail while the monitor sleeps</title>
    <text>It should be near zero within a second.</text>
    <page value="power">Open the Power Page</page>
    <answer next="switch-on">It stays at its full voltage</answer>
    <answer next="back-feed">It rests part-way, and falls when the video stops</answer>
    <answer next="sticking">It is near zero</answer>
  </step>
  <step id="switch-on" pins="supply">
    <title>The supply is not switched off</title>
    <text>Check the switch for a short, and the level of its control pin during sleep.</text>
  </step>
  <step id="back-feed" pins="data">
    <title>The signal pins feed the panel</title>
    <text>Stop the video before the supply goes off.</text>
  </step>
  <step id="sticking">
    <title>The picture has stuck in the panel</title>
    <text>Leave it off for some hours. If the ghost stays on gray, replace the panel.</text>
    <pattern value="gray"/>
  </step>

  <!-- Wrong mode -->
  <step id="edid-twice">
    <title>Read the EDID twice</title>
    <text>Compare the two readings.</text>
    <page value="monitor">Open the Monitor Page</page>
    <answer next="ddc-wiring">They differ</answer>
    <answer next="eeprom">They are the same, and damaged</answer>
    <answer next="overflow">They are sound, but hold the wrong mode</answer>
  </step>
  <step id="ddc-wiring">
    <title>The DDC wiring is bad</title>
    <text>Check the cable, its ground and the pull-up resistors.</text>
  </step>
  <step id="eeprom">
    <title>The stored EDID is damaged</title>
    <text>It must be written again with another tool. LCDbench never writes to an EEPROM.</text>
  </step>
  <step id="overflow">
    <title>The EDID was made wrongly</title>
    <text>A figure may not have fitted its field. Import the file again, and compare it with the timing that was meant.</text>
    <page value="timing">Open the Timing Page</page>
  </step>

  <!-- V-by-One -->
  <step id="handshake" pins="handshake">
    <title>Measure HTPDN and LOCKN</title>
    <text>The panel pulls both low when the link is up.</text>
    <page value="panel">Open the Panel Page</page>
    <answer next="no-receiver">HTPDN is high</answer>
    <answer next="no-lock">Only LOCKN is high</answer>
    <answer next="lanes">Both are low</answer>
  </step>
  <step id="lanes">
    <title>Show the numbered lanes</title>
    <text>Are all the bands there, and in order?</text>
    <pattern value="lanes"/>
    <answer next="lane-order">No</answer>
    <answer next="panel-dead">There is no picture at all</answer>
    <answer next="source-picture">Yes</answer>
  </step>
  <step id="no-receiver" pins="supply">
    <title>The source sees no panel</title>
    <text>Check the panel’s supply, and that the cable is seated and the right way round.</text>
  </step>
  <step id="no-lock" pins="data">
    <title>The panel cannot lock to the lanes</title>
    <text>Check the number of lanes, the byte mode and the clock, and then the cable.</text>
  </step>
  <step id="lane-order" pins="data">
    <title>The lanes or sections are in another order</title>
    <text>Set the source’s lane order and number of sections to the panel’s.</text>
  </step>

  <!-- The bridge -->
  <step id="usb-message">
    <title>Connect with the Board button</title>
    <text>What does the message say?</text>
    <answer next="usb-absent">No bridge was found</answer>
    <answer next="usb-denied">There is no permission</answer>
    <answer next="usb-busy">It is in use</answer>
  </step>
  <step id="usb-absent">
    <title>The computer does not see the bridge</title>
    <text>Try another cable and port until lsusb lists it. Some cables only charge.</text>
  </step>
  <step id="usb-denied">
    <title>You may not open the USB device</title>
    <text>Install the udev rule, and plug the bridge in again. The dialout group does not help.</text>
  </step>
  <step id="usb-busy">
    <title>Something else holds the bridge</title>
    <text>Close the other program, or unbind the ftdi_sio driver.</text>
  </step>
</guide>

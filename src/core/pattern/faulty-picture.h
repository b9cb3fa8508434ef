/* How a picture looks through a faulty link: each pixel is packed by the source's bit mapping,
 * damaged on the wire and unpacked by the panel's. */
#pragma once

#include "core/pattern/link-fault.h"
#include "core/pattern/picture.h"

/* Turns what is sent into what the panel shows when it has all `count` faults at once. */
void lcd_picture_apply_faults(LcdPicture *picture, const LcdPanel *panel,
                              const LcdLinkFault *faults, guint count);

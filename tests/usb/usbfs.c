#include "usb/usbfs.h"

#include "sim/sim-private.h"
#include "usb/ftdi-chip.h"

#include <linux/usbdevice_fs.h>
#include <sys/ioctl.h>

#define DEFAULT_LATENCY_MS 16
#define ENDPOINT_IN 0x81
#define ENDPOINT_OUT 0x02
/* The node always polls as ready, so libusb would spin unless an empty reap took a while. */
#define REAP_NAPS 8
#define REAP_NAP_US 100

/* An open file. */
typedef struct {
    LcdTestUsbfs *usbfs;
    GQueue finished; /* of Urb */
    gboolean just_reaped;
} Client;

/* umockdev writes the client's memory back at every ioctl, but only where it differs from what was
 * first read. So a transfer works on a copy of its own until it is reaped. */
typedef struct {
    Client *client;
    UMockdevIoctlData *header, *buffer;
    LcdTestBulk bulk;
    int status;
} Urb;

/* The simulator's lock covers all of it. */
struct _LcdTestUsbfs {
    UMockdevIoctlBase parent;
    LcdTestFtdi ftdi;
    GQueue reads, writes; /* of Urb */
    const Client *claimer;
    gboolean driver_bound, disconnected;
    guint write_count;
    gint64 host_freeze_us;
};

G_DEFINE_FINAL_TYPE(LcdTestUsbfs, lcd_test_usbfs, UMOCKDEV_TYPE_IOCTL_BASE)

static void free_urb(gpointer data)
{
    Urb *urb = data;
    g_object_unref(urb->header);
    g_object_unref(urb->buffer);
    g_free(urb->bulk.data);
    g_free(urb);
}

static void finish(Urb *urb, int status)
{
    urb->status = status;
    g_queue_push_tail(&urb->client->finished, urb);
}

/* Ends the waiting URBs that match. NULL and 0 match any. */
static gboolean abort_urbs(LcdTestUsbfs *self, const Client *client, gulong address, int status)
{
    GQueue *queues[] = {&self->reads, &self->writes};
    gboolean found = FALSE;
    for (gsize i = 0; i < G_N_ELEMENTS(queues); i++) {
        for (guint left = queues[i]->length; left > 0; left--) {
            Urb *urb = g_queue_pop_head(queues[i]);
            if ((client && urb->client != client) ||
                (address && urb->header->client_addr != address)) {
                g_queue_push_tail(queues[i], urb);
            } else {
                finish(urb, status);
                found = TRUE;
            }
        }
    }
    return found;
}

static LcdTestBulk *first_bulk(GQueue *queue)
{
    Urb *urb = g_queue_peek_head(queue);
    if (urb != NULL && urb->bulk.finished) {
        finish(g_queue_pop_head(queue), 0);
        urb = g_queue_peek_head(queue);
    }
    return urb ? &urb->bulk : NULL;
}

static void pump(LcdTestUsbfs *self)
{
    while (!self->disconnected &&
           lcd_test_ftdi_pump(&self->ftdi, first_bulk(&self->writes), first_bulk(&self->reads)))
        continue;
    self->disconnected |= !self->ftdi.sim->circuit.plugged;
    if (self->disconnected)
        abort_urbs(self, NULL, 0, -ESHUTDOWN);
}

/* The pins stay as they are: a crash leaves the rails on. */
static void close_client(gpointer data)
{
    Client *client = data;
    g_autoptr(LcdTestUsbfs) self = client->usbfs;
    LCD_SIM_LOCK(self->ftdi.sim);
    pump(self);
    abort_urbs(self, client, 0, -ENOENT);
    g_queue_clear_full(&client->finished, free_urb);
    if (self->claimer == client)
        self->claimer = NULL;
    g_free(client);
}

static Client *client_of(LcdTestUsbfs *self, UMockdevIoctlClient *file)
{
    Client *client = g_object_get_data(G_OBJECT(file), "client");
    if (client == NULL) {
        client = g_new0(Client, 1);
        client->usbfs = g_object_ref(self);
        g_object_set_data_full(G_OBJECT(file), "client", client, close_client);
    }
    return client;
}

static void nap(LcdTestUsbfs *self)
{
    lcd_sim_unlock(self->ftdi.sim);
    g_usleep(REAP_NAP_US);
    lcd_sim_lock(self->ftdi.sim);
    pump(self);
}

/* These return the ioctl's result, or minus its errno. */

static int submit(LcdTestUsbfs *self, Client *client, UMockdevIoctlData *argument)
{
    g_autoptr(UMockdevIoctlData) data =
        umockdev_ioctl_data_resolve(argument, 0, sizeof(struct usbdevfs_urb), NULL);
    if (data == NULL)
        return -EFAULT;
    const struct usbdevfs_urb *header = (struct usbdevfs_urb *)data->data;
    const gboolean control = header->type == USBDEVFS_URB_TYPE_CONTROL;
    if (!control && self->claimer != client)
        return -EBUSY;
    if (!control && header->endpoint != ENDPOINT_IN && header->endpoint != ENDPOINT_OUT)
        return -ENOENT;
    UMockdevIoctlData *buffer = umockdev_ioctl_data_resolve(
        data, offsetof(struct usbdevfs_urb, buffer), header->buffer_length, NULL);
    if (buffer == NULL)
        return -EFAULT;

    Urb *urb = g_new(Urb, 1);
    *urb = (Urb){client, g_steal_pointer(&data), buffer,
                 .bulk = {g_memdup2(buffer->data, buffer->data_len), buffer->data_len, 0,
                          lcd_sim_now_us(self->ftdi.sim)}};
    if (control) {
        const int length = lcd_test_ftdi_control(&self->ftdi, urb->bulk.data, urb->bulk.size);
        urb->bulk.done = MAX(length, 0);
        finish(urb, length == LCD_TEST_FTDI_STALL ? -EPIPE : 0);
        return 0;
    }
    /* The engine was idle until now, however long fetching the buffer took. */
    pump(self);
    self->write_count += header->endpoint == ENDPOINT_OUT;
    g_queue_push_tail(header->endpoint == ENDPOINT_IN ? &self->reads : &self->writes, urb);
    pump(self);
    return 0;
}

static int reap(LcdTestUsbfs *self, Client *client, UMockdevIoctlData *argument)
{
    if (self->host_freeze_us > 0 && self->ftdi.sim->circuit.on[LCD_SIM_PANEL_SUPPLY]) {
        const gint64 until_us = g_get_monotonic_time() + self->host_freeze_us;
        self->host_freeze_us = 0;
        while (g_get_monotonic_time() < until_us)
            nap(self);
    }
    /* libusb reaps until there is nothing left before it returns: do not hold that up. */
    for (int naps = client->just_reaped ? 0 : REAP_NAPS; naps > 0; naps--) {
        if (client->finished.length > 0 || self->disconnected)
            break;
        nap(self);
    }
    Urb *urb = g_queue_pop_head(&client->finished);
    client->just_reaped = urb != NULL;
    if (urb == NULL)
        return self->disconnected ? -ENODEV : -EAGAIN;
    struct usbdevfs_urb *header = (struct usbdevfs_urb *)urb->header->data;
    header->status = urb->status;
    header->actual_length = urb->status == 0 ? (int)urb->bulk.done : 0;
    memcpy(urb->buffer->data, urb->bulk.data, urb->bulk.size);
    g_autoptr(UMockdevIoctlData) pointer =
        umockdev_ioctl_data_resolve(argument, 0, sizeof(gpointer), NULL);
    if (pointer != NULL)
        umockdev_ioctl_data_set_ptr(pointer, 0, urb->header);
    free_urb(urb);
    return pointer ? 0 : -EFAULT;
}

static int put(UMockdevIoctlData *argument, const void *value, gsize size)
{
    g_autoptr(UMockdevIoctlData) data = umockdev_ioctl_data_resolve(argument, 0, size, NULL);
    if (data == NULL)
        return -EFAULT;
    memcpy(data->data, value, size);
    return 0;
}

static int name_driver(const LcdTestUsbfs *self, UMockdevIoctlData *argument)
{
    if (!self->driver_bound && self->claimer == NULL)
        return -ENODATA;
    struct usbdevfs_getdriver reply = {0};
    g_strlcpy(reply.driver, self->driver_bound ? "ftdi_sio" : "usbfs", sizeof reply.driver);
    return put(argument, &reply, sizeof reply);
}

static int bind_driver(LcdTestUsbfs *self, UMockdevIoctlData *argument)
{
    g_autoptr(UMockdevIoctlData) data =
        umockdev_ioctl_data_resolve(argument, 0, sizeof(struct usbdevfs_ioctl), NULL);
    if (data == NULL)
        return -EFAULT;
    self->driver_bound = ((struct usbdevfs_ioctl *)data->data)->ioctl_code == USBDEVFS_CONNECT;
    return self->driver_bound;
}

static int claim(LcdTestUsbfs *self, const Client *client, const Client *claimer)
{
    if (self->driver_bound || (self->claimer != NULL && self->claimer != client))
        return -EBUSY;
    self->claimer = claimer;
    return 0;
}

static int dispatch(LcdTestUsbfs *self, Client *client, gulong request, UMockdevIoctlData *argument)
{
    static const guint32 capabilities =
        USBDEVFS_CAP_NO_PACKET_SIZE_LIM | USBDEVFS_CAP_BULK_SCATTER_GATHER;
    LCD_SIM_LOCK(self->ftdi.sim);
    pump(self);
    if (request == USBDEVFS_REAPURBNDELAY)
        return reap(self, client, argument);
    if (self->disconnected)
        return -ENODEV;
    switch (request) {
    case USBDEVFS_SUBMITURB:
        return submit(self, client, argument);
    case USBDEVFS_DISCARDURB:
        return abort_urbs(self, client, *(gulong *)argument->data, -ENOENT) ? 0 : -EINVAL;
    case USBDEVFS_GET_CAPABILITIES:
        return put(argument, &capabilities, sizeof capabilities);
    case USBDEVFS_GETDRIVER:
        return name_driver(self, argument);
    case USBDEVFS_IOCTL:
        return bind_driver(self, argument);
    case USBDEVFS_CLAIMINTERFACE:
        return claim(self, client, client);
    case USBDEVFS_RELEASEINTERFACE:
        return claim(self, client, NULL);
    case USBDEVFS_SETCONFIGURATION:
        return self->driver_bound || self->claimer != NULL ? -EBUSY : 0;
    default:
        return -ENOTTY;
    }
}

static gboolean handle_ioctl(UMockdevIoctlBase *base, UMockdevIoctlClient *file)
{
    LcdTestUsbfs *self = LCD_TEST_USBFS(base);
    const int result =
        dispatch(self, client_of(self, file), umockdev_ioctl_client_get_request(file),
                 umockdev_ioctl_client_get_arg(file));
    umockdev_ioctl_client_complete(file, MAX(result, -1), MAX(-result, 0));
    return TRUE;
}

static void finalize(GObject *object)
{
    lcd_sim_unref(LCD_TEST_USBFS(object)->ftdi.sim);
    G_OBJECT_CLASS(lcd_test_usbfs_parent_class)->finalize(object);
}

static void lcd_test_usbfs_class_init(LcdTestUsbfsClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
    UMOCKDEV_IOCTL_BASE_CLASS(class)->handle_ioctl = handle_ioctl;
}

static void lcd_test_usbfs_init(LcdTestUsbfs *self)
{
    self->driver_bound = TRUE;
    self->ftdi.latency_ms = DEFAULT_LATENCY_MS;
}

LcdTestUsbfs *lcd_test_usbfs_new(LcdSim *sim, const char *serial)
{
    LcdTestUsbfs *self = g_object_new(LCD_TYPE_TEST_USBFS, NULL);
    self->ftdi.sim = lcd_sim_ref(sim);
    g_strlcpy(self->ftdi.serial, serial, sizeof self->ftdi.serial);
    return self;
}

GByteArray *lcd_test_usbfs_descriptors(LcdTestUsbfs *self)
{
    return lcd_test_ftdi_descriptors(&self->ftdi);
}

void lcd_test_usbfs_catch_up(LcdTestUsbfs *self)
{
    LCD_SIM_LOCK(self->ftdi.sim);
    pump(self);
}

void lcd_test_usbfs_disconnect(LcdTestUsbfs *self)
{
    LCD_SIM_LOCK(self->ftdi.sim);
    pump(self);
    self->disconnected = TRUE;
}

void lcd_test_usbfs_freeze_host(LcdTestUsbfs *self, gint64 duration_us)
{
    LCD_SIM_LOCK(self->ftdi.sim);
    self->host_freeze_us = duration_us;
}

LcdTestUsbUse lcd_test_usbfs_use(LcdTestUsbfs *self)
{
    LCD_SIM_LOCK(self->ftdi.sim);
    return (LcdTestUsbUse){
        .touched = !self->driver_bound || self->ftdi.vendor_requests > 0 || self->write_count > 0,
        .claimed = self->claimer != NULL,
        .writes = self->write_count,
    };
}

/* A bench on the simulator's virtual clock, with a tap on the transport between them. */
#pragma once

#include "bench/bench.h"
#include "core/base/error.h"
#include "sim/probe.h"
#include "support/test.h"

typedef struct {
    const char *panel, *board; /* NULL for the G215HCJ-LH1 and the reference board */
    const char *profile;       /* what the bench takes the board for; NULL for what it is */
    double pin_write_us;
    gint64 host_delay_us; /* a slow host loses up to this long around every transfer */
    gboolean passive;
} FixtureOptions;

typedef struct {
    FixtureOptions options;
    LcdPanel *panel;
    LcdBoard *board;
    LcdSim *sim;
    LcdBench *bench;
    LcdBenchSetup setup;
    gboolean killed;
    GRand *delays;
    GArray *edges; /* of LcdSimEdge */
    /* Since the last fixture_reset_counts() */
    int transfers_until_off; /* counting the one that switched the panel off; 0 if none has */
    int transfers;
    gsize largest_reply;
} Fixture;

/* Connected and configured. */
Fixture *fixture_new(FixtureOptions options);
void fixture_free(Fixture *fixture);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Fixture, fixture_free)

/* Drops the connection as a killed process would, with the pins as they are, and makes another. */
void fixture_kill_and_reconnect(Fixture *fixture);
void fixture_reset_counts(Fixture *fixture);

/* These fail the test on an error. */
void fixture_configure(Fixture *fixture);
void fixture_up(Fixture *fixture);
void fixture_down(Fixture *fixture);

/* The time of the latest such edge on the simulator's pins, or NAN. */
double fixture_edge_ms(Fixture *fixture, LcdSimSignal signal, gboolean on);
void fixture_assert_all_off(Fixture *fixture);
void fixture_assert_order_kept(Fixture *fixture);

/* The path of the reference board's profile without the sensor ahead of the switch, and with the
 * panel's sensor as given. */
char *fixture_write_blind_board(const char *panel_address, double panel_shunt_ohms);

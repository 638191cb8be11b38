"""What can happen to a loan in a month, and with what chance once it is behind."""

from enum import IntEnum

import numpy as np

from python_assets.synthetic.arrays import Flags, Floats, Integers


class Event(IntEnum):
    MISS_PAYMENT = 0
    CURE = 1
    MODIFY = 2
    FORBEAR = 3
    PAY_OFF = 4
    THIRD_PARTY_SALE = 5
    SHORT_SALE = 6
    REPOSSESS = 7
    REO_SALE = 8
    NOTE_SALE = 9
    REPERFORMING_SALE = 10
    REPURCHASE = 11
    NONE = 12


class Stage(IntEnum):
    CURRENT = 0
    LATE_30 = 1
    LATE_60 = 2
    LATE_90_TO_150 = 3
    LATE_180 = 4
    FORBEARANCE = 5
    REO = 6


LOSS_EVENTS = (Event.THIRD_PARTY_SALE, Event.SHORT_SALE, Event.REO_SALE, Event.NOTE_SALE)
ENDING_EVENTS = (*LOSS_EVENTS, Event.PAY_OFF, Event.REPERFORMING_SALE, Event.REPURCHASE)

# With the chance that is left the borrower makes one payment, and stays as far behind as before.
MONTHLY_CHANCES = {
    Stage.CURRENT: {Event.REPURCHASE: 0.00002},
    Stage.LATE_30: {Event.MISS_PAYMENT: 0.48, Event.CURE: 0.38, Event.PAY_OFF: 0.01},
    Stage.LATE_60: {Event.MISS_PAYMENT: 0.72, Event.CURE: 0.16, Event.PAY_OFF: 0.01},
    Stage.LATE_90_TO_150: {
        Event.MISS_PAYMENT: 0.77,
        Event.CURE: 0.13,
        Event.MODIFY: 0.015,
        Event.PAY_OFF: 0.01,
        Event.SHORT_SALE: 0.005,
        Event.REPOSSESS: 0.003,
        Event.REPURCHASE: 0.003,
    },
    Stage.LATE_180: {
        Event.MISS_PAYMENT: 0.87,
        Event.CURE: 0.01,
        Event.MODIFY: 0.025,
        Event.PAY_OFF: 0.012,
        Event.THIRD_PARTY_SALE: 0.005,
        Event.SHORT_SALE: 0.009,
        Event.REPOSSESS: 0.027,
        Event.NOTE_SALE: 0.003,
        Event.REPURCHASE: 0.002,
    },
    Stage.FORBEARANCE: {Event.MISS_PAYMENT: 0.87, Event.CURE: 0.1, Event.MODIFY: 0.01, Event.PAY_OFF: 0.01},
    Stage.REO: {Event.REO_SALE: 0.16},
}
CHANCES = np.array([[MONTHLY_CHANCES[stage].get(event, 0.0) for event in Event][: Event.NONE] for stage in Stage])
STAGE_BY_MONTHS_LATE = np.array(
    [Stage.CURRENT, Stage.LATE_30, Stage.LATE_60, *[Stage.LATE_90_TO_150] * 3, Stage.LATE_180]
)


def stage_of(months_late: Integers, is_in_forbearance: Flags, is_reo: Flags) -> Integers:
    stage: Integers = STAGE_BY_MONTHS_LATE[np.minimum(months_late, 6)]
    stage[is_in_forbearance] = Stage.FORBEARANCE
    stage[is_reo] = Stage.REO
    return stage


def draw_events(chances: Floats, rng: np.random.Generator) -> Integers:
    """One event for each row of chances, so that the events compete."""
    events: Integers = (rng.random((len(chances), 1)) >= chances.cumsum(axis=1)).sum(axis=1)
    return events

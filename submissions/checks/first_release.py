"""What the checks of release 89eef69 could find in a signed revision. It is history: add nothing to it."""

from calculations.findings import Severity

CODES = {
    # Only a result that arrived after the signature could give an error.
    Severity.ERROR: {"nothing_to_claim", "season_incomplete"},
    Severity.WARNING: {
        "alternative_method", "baseline_evidence_missing", "baseline_is_current_load", "claim_above_calculated",
        "claim_below_calculated", "departures", "meter_accuracy", "meter_calibration", "meter_clock",
        "meter_inadequate", "meter_interval", "meter_not_calibrated", "meter_not_true_rms", "meter_phases",
        "meter_sampling", "meter_standard", "month_not_over", "no_calculated_value", "no_drawings", "not_operating",
        "option_undeclared", "reference_in_future", "reference_unlisted", "same_files", "sample_too_small",
        "sampling_deviations", "schedule_gap", "study_elsewhere", "study_too_old", "test_below_capacity",
    },
    Severity.NOTE: {"reference_ages_later"},
}  # fmt: skip
"""Apart from those of calculations, and those that a manifest lists as `rechecked`."""

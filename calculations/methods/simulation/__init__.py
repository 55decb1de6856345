METHODS = {"calibration": "calibration:calibration", "simulated": "saving:simulated"}

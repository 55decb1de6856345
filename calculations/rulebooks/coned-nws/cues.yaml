# By section and question: the words that providers' own plans use for it, beyond those of its label.
# They only help to find the passage that answers it.
metering:
  meters: metering, instrumentation, revenue grade, point of connection
  parasitic_loads: auxiliary, station service, house loads
commissioning:
  observations: commissioning, test results, acceptance

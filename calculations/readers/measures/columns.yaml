# The columns of a measures table. The reader, the workbook and its help are all made from this list.
# Aliases match whatever their case, spacing and punctuation. Renaming a column breaks stored mappings.

Measure:
  resource:
    label: Resource
    required: true
    help: The resource that the measure belongs to, as it is named in the portal.
    aliases: [resource name, resource id, ee resource, ee resource name]
  measure:
    label: Measure
    required: true
    help: What was installed, such as "LED troffer, 2x4".
    aliases: [measure name, measure description, measure type, ecm, equipment, description]
  quantity:
    label: Quantity
    kind: number
    required: true
    help: How many units. The loads in this row are for one unit.
    aliases: [qty, number of units, unit count, quantity installed, installed quantity, qty installed, count]
  measure_code:
    label: Measure code
    help: The measure's code in your library, which then fills in the row's blanks. Without a library it is only a label.

Load of one unit, in kW:
  baseline_kw:
    label: Baseline kW
    kind: number
    help: The load of one unit of the baseline equipment. Fill in one group of load or savings columns in each row.
    aliases: [baseline kw per unit, baseline kw unit, base kw, kw base, kw baseline, existing kw, pre kw]
  installed_kw:
    label: Installed kW
    kind: number
    help: The load of one unit of the installed equipment; 0 where equipment was only removed.
    aliases: [installed kw per unit, installed kw unit, kw installed, efficient kw, kw ee, ee kw, proposed kw, post kw, new kw]

Or lighting:
  baseline_watts:
    label: Baseline watts
    kind: number
    help: The input watts of one baseline fixture or lamp.
    aliases: [baseline w, baseline wattage, base watts, watts base, existing watts, existing wattage, pre watts]
  installed_watts:
    label: Installed watts
    kind: number
    help: The input watts of one installed fixture or lamp.
    aliases: [installed w, installed wattage, efficient watts, watts ee, ee watts, proposed watts, post watts, new watts]

Or cooling and heat pumps:
  baseline_btuh:
    label: Baseline Btu/h
    kind: number
    help: The capacity of one baseline unit. A ton is 12,000 Btu/h.
    aliases: [baseline btu hr, baseline capacity btuh, btuh base, existing btuh]
  baseline_eer:
    label: Baseline EER
    kind: number
    above_zero: true
    maximum: 100
    help: The baseline unit's energy efficiency ratio, in Btu per Wh.
    aliases: [eer base, base eer, existing eer]
  installed_btuh:
    label: Installed Btu/h
    kind: number
    help: The capacity of one installed unit.
    aliases: [installed btu hr, installed capacity btuh, btuh ee, efficient btuh, new btuh]
  installed_eer:
    label: Installed EER
    kind: number
    above_zero: true
    maximum: 100
    help: The installed unit's energy efficiency ratio, in Btu per Wh.
    aliases: [eer ee, efficient eer, proposed eer, new eer]

Or motors:
  hp:
    label: Horsepower
    kind: number
    help: The motor's rated output.
    aliases: [motor hp, rated hp]
  load_factor:
    label: Load factor
    kind: fraction
    maximum: 1.5
    help: The motor's load as a share of its rating, such as 0.75.
    aliases: [motor load factor, lf]
  baseline_efficiency:
    label: Baseline efficiency
    kind: fraction
    above_zero: true
    maximum: 1
    help: The baseline motor's efficiency, such as 0.93.
    aliases: [baseline eff, base efficiency, existing efficiency]
  installed_efficiency:
    label: Installed efficiency
    kind: fraction
    above_zero: true
    maximum: 1
    help: The installed motor's efficiency, such as 0.954.
    aliases: [installed eff, proposed efficiency, new efficiency]

Or savings:
  saved_kw:
    label: Saved kW
    kind: number
    signed: true
    help: The baseline load less the installed load, before the coincidence factor.
  saved_summer_kw:
    label: Saved summer kW
    kind: number
    signed: true
    help: The saving in the summer performance hours. The row then takes no coincidence factor.
  saved_winter_kw:
    label: Saved winter kW
    kind: number
    signed: true
    help: The same for the winter performance hours; 0 for a measure that saves nothing in winter.
  saved_kwh:
    label: Saved kWh
    kind: number
    signed: true
    help: The energy saved in a year. The load shape spreads it over the hours.
  load_shape:
    label: Load shape
    help: The name of one of the load shapes that you upload with this table.

Factors:
  summer_cf:
    label: Summer coincidence factor
    kind: fraction
    required: true
    maximum: 1
    help: The share of the load reduction that is present in the summer performance hours.
    aliases: [summer coincidence, summer peak cf, summer peak coincidence factor, cf summer, coincidence factor summer]
  winter_cf:
    label: Winter coincidence factor
    kind: fraction
    required: true
    maximum: 1
    help: The same for the winter performance hours; 0 for a measure that saves nothing in winter.
    aliases: [winter coincidence, winter peak cf, winter peak coincidence factor, cf winter, coincidence factor winter]
  summer_interactive:
    label: Summer interactive factor
    kind: fraction
    maximum: 3
    default: 1
    help: A multiplier for the effect on other loads, such as 1.2 where less cooling is needed.
    aliases: [summer interactive effect, summer interactive effects, interactive summer, summer whf, summer waste heat factor]
  winter_interactive:
    label: Winter interactive factor
    kind: fraction
    maximum: 3
    default: 1
    help: A multiplier for the effect on other loads, such as 0.9 where more electric heating is needed.
    aliases: [winter interactive effect, winter interactive effects, interactive winter, winter whf, winter waste heat factor]
  in_service_rate:
    label: In-service rate
    kind: fraction
    maximum: 1
    default: 1
    help: The share of the units that are installed and in use.
    aliases: [isr, installation rate]
  realization_rate:
    label: Realization rate
    kind: fraction
    maximum: 3
    default: 1
    help: Verified savings as a share of estimated savings.
    aliases: [realisation rate, demand realization rate, realization, realisation, rr]
  summer_realization_rate:
    label: Summer realization rate
    kind: fraction
    maximum: 3
    help: Takes the place of the realization rate in summer.
    aliases: [summer realisation rate]
  winter_realization_rate:
    label: Winter realization rate
    kind: fraction
    maximum: 3
    help: Takes the place of the realization rate in winter.
    aliases: [winter realisation rate]
  failure_rate:
    label: Failure rate
    kind: fraction
    maximum: 1
    default: 0
    help: The share of the units that have failed by the year claimed.
    aliases: [equipment failure rate]
  leakage:
    label: Leakage
    kind: fraction
    maximum: 1
    default: 0
    help: The share of the units that are installed outside the resource's zone.
    aliases: [leakage rate]

Site:
  zone:
    label: Zone
    help: The zone or sub-zone that the site lies in.
    aliases: [load zone, transmission zone, zone or sub-zone, pjm zone]
  site:
    label: Site
    help: The name or number of the facility.
    aliases: [site name, site id, facility, facility name, premise id, premise]
  address:
    label: Address
    help: The street address at which the equipment is installed.
    aliases: [street address, site address, service address, installation address, street]
  city: {label: City, help: The site's city or town., aliases: [town, site city]}
  state: {label: State, help: "The site's state, as two letters.", aliases: [site state]}
  zip: {label: ZIP code, help: The site's ZIP code., aliases: [postal code, postcode, site zip]}
  distribution_company:
    label: Distribution company
    help: The utility that serves the site.
    aliases: [edc, utility, electric distribution company]
  account:
    label: Account
    help: The customer's account number with the distribution company.
    aliases: [account number, account no, acct, acct no, utility account, utility account number, edc account number]

Equipment:
  serial_number:
    label: Serial number
    help: The equipment's serial number, where it has one.
    aliases: [serial, serial no, equipment serial number]
  installation_date:
    label: Installation date
    kind: date
    help: The day on which installation was, or will be, complete.
    aliases: [install date, date installed, installed on, installed date, in-service date, completion date]
  life_years:
    label: Life (years)
    kind: number
    above_zero: true
    maximum: 100
    help: The equipment's expected life from its installation.
    aliases: [life, measure life, measure life years, equipment life, equipment life years, eul, eul years, useful life, lifetime]
  life_ends:
    label: Life ends
    kind: date
    help: The last day of the equipment's life, if you give a day and not a number of years.
    aliases: [end of life, life end date]
  status:
    label: Status
    help: The project's status. A row that is canceled, rejected, withdrawn or void is left out.
  project_type:
    label: Project type
    kind: choice
    help: Whether the measure replaces working equipment, replaces equipment at the end of its life, or is part of building work.
    choices:
      retrofit: [Retrofit, early replacement]
      replacement: [Replacement, time of sale, replace on burnout, replace on failure]
      new_construction: [New construction, new build, nc]
      major_renovation: [Major renovation]
  baseline_type:
    label: Baseline type
    kind: choice
    help: Standard is what a code, a standard or common practice requires. Current load is the equipment that was replaced.
    aliases: [baseline condition, type of baseline]
    choices:
      standard: [Standard, standard baseline, code, federal standard, standard practice]
      current_load: [Current load, current load baseline, current, existing, existing condition, existing conditions]

Evidence:
  reference_document:
    label: Reference document
    help: The technical reference manual or study that the values come from, with its version and page.
    aliases: [reference, reference manual, trm, technical reference manual, trm reference, source document]
  reference_place:
    label: Reference place
    help: The state (as two letters) or the region that the reference document applies to.
    aliases: [reference state, reference region, trm state, trm region]
  reference_date:
    label: Reference date
    kind: date
    help: When the reference document was issued.
    aliases: [reference year, trm date, trm year, publication date]
  rights_document:
    label: Rights document
    help: The contract or consent by which the customer gives you the right to claim the reduction.
    aliases: [customer agreement, customer contract, contract, contract number, contract id, capacity rights]
  proof_of_installation:
    label: Proof of installation
    help: The invoice, inspection report or other record that shows the equipment is installed.
    aliases: [installation proof, installation evidence, proof, invoice, invoice number, inspection report]

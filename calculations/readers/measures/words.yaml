# How trackers word their headings. To teach the reader another tracker, add its spellings here.

# Each word that means something to us, with its other spellings. Two words are joined, as in "inservice".
words:
  summer: [sum, summ, smr, sumr]
  winter: [win, wint, wntr, wtr]
  kw: [kilowatt, kilowatts]
  kwh: [kilowatthours]
  mw: []
  mwh: []
  watts: [w, watt, wattage]
  btuh: [btuhr]
  eer: []
  hp: [horsepower]
  demand: [dmd]
  energy: []
  saved: [saving, savings, sav, save, svg, svgs, savgs, reduction, reductions, reduced, delta, impact, impacts]
  gross: [grs, exante, unadjusted]
  net: [adjusted, adj, verified, realized, realised, evaluated, expost]
  reported: [claimed, tracked, deemed, estimated, est]
  peak: [pk, onpeak]
  coincident: [coincidence, coin, coinc, cp]
  connected: [noncoincident, ncp, max, maximum]
  cf: [pcf]
  factor: [fctr, fact, multiplier]
  rate: [ratio]
  isr: [inservice]
  rr: [realization, realisation, rlz, grr]
  interactive: [whf, whfd, ief, ie, wasteheat, interaction]
  effect: [effects]
  failure: [fail]
  leakage: []
  ntg: [ntgr, nettogross, freerider, freeridership, spillover]
  persistence: [spf, derate, adjustment, diversity]
  percent: [pct, percentage, perc]
  baseline: [base, bsln, existing, exist, pre, old]
  installed: [install, installation, inst, instl]
  efficient: [ee, proposed, prop, post, new]
  efficiency: [eff]
  load: []
  shape: [loadshape, profile, shp]
  enduse: []
  quantity: [qty, quant, count, cnt]
  units: []
  unit: [each, ea]
  total: [tot, ttl, extended]
  annual: [ann, annualized, yearly, firstyear]
  lifetime: [lifecycle]
  life: [eul]
  years: [yrs, yr, year]
  months: [month, mos]
  useful: [expected, effective]
  measure: [meas, msr, mea, measures, ecm, eem]
  equipment: [equip, eqp, product]
  fixture: [fixt, lamp, fixtures, lamps]
  motor: []
  name: [nm]
  description: [desc, descr]
  type: []
  id: [identifier, key]
  code: [cd]
  number: [no, num, nbr]
  resource: []
  zone: [subzone]
  market: [iso, isone, pjm, rto, lmp, transmission, wholesale]
  site: [facility, premise, premises, prem, location]
  service: [svc]
  customer: [cust]
  project: [proj]
  application: [app]
  address: [addr, street]
  city: [town, municipality]
  state: [st]
  zip: [postal, zipcode]
  utility: [edc, util]
  account: [acct]
  serial: [sn]
  date: [dt]
  completed: [complete, completion]
  status: []
  trm: [reference, ref]
  source: [citation, document, doc, version]
  invoice: []
  contract: [agreement]
  first: [1st]
  second: [2nd]
  gas: [therm, therms, mmbtu, water]
  cost: [incentive, rebate, price, usd, amount]
  hours: [hrs, hou, eflh]
  climate: [weather]
  mailing: [billing, contractor, vendor]

# These say nothing.
filler: [of, per, the, in, for, value, electric, elec, ne]

# A heading is a column when it has all the words of one line of `says`, and no others but those of `may`.
# With an unknown word beside them, or with a line of `hints`, it is only suggested.
columns:
  resource: {says: [resource], may: name id efficient market}
  measure: {says: [measure, equipment description, equipment name], may: name description installed efficient type}
  measure_code: {says: [measure code, measure id, trm code, trm id], may: trm measure, hints: [measure number]}
  quantity:
    says: [quantity, number units, units installed, number installed, number fixture]
    may: measure installed unit units total fixture equipment efficient reported
    hints: [units]
  baseline_kw: {says: [baseline kw], may: unit fixture equipment connected load demand}
  installed_kw: {says: [installed kw, efficient kw], may: unit fixture equipment connected load demand}
  baseline_watts: {says: [baseline watts], may: unit fixture equipment}
  installed_watts: {says: [installed watts, efficient watts], may: unit fixture equipment}
  baseline_btuh: {says: [baseline btuh], may: unit}
  installed_btuh: {says: [installed btuh, efficient btuh], may: unit}
  baseline_eer: {says: [baseline eer]}
  installed_eer: {says: [installed eer, efficient eer]}
  hp: {says: [hp], may: motor}
  baseline_efficiency: {says: [baseline efficiency motor], may: percent}
  installed_efficiency: {says: [installed efficiency motor, efficient efficiency motor], may: percent}
  saved_kw:
    says: [saved kw, gross kw, net kw, reported kw, saved watts, saved mw, gross mw]
    may: saved gross net reported connected demand load unit total measure annual fixture
    hints: [kw, saved demand, peak kw, connected kw, unit kw first baseline]
  saved_summer_kw:
    says: [summer kw, summer mw]
    may: &coincident saved gross net reported peak coincident demand load unit total measure market
    hints: [summer saved, peak kw, coincident kw]
  saved_winter_kw: {says: [winter kw, winter mw], may: *coincident, hints: [winter saved]}
  saved_kwh:
    says: [saved kwh, gross kwh, net kwh, reported kwh, saved mwh, gross mwh, net mwh]
    may: saved gross net reported annual years energy unit total measure
    hints: [kwh, saved energy, unit kwh first baseline]
  load_shape: {says: [shape], may: load enduse name id code measure, hints: [enduse]}
  summer_cf:
    says: [summer cf, summer coincident factor, summer coincident]
    may: &cf peak coincident factor percent demand market trm
    hints: [cf, coincident factor]
  winter_cf: {says: [winter cf, winter coincident factor, winter coincident], may: *cf}
  summer_interactive:
    says: [summer interactive]
    may: &interactive effect factor demand kw percent
    hints: [interactive]
  winter_interactive: {says: [winter interactive], may: *interactive}
  in_service_rate: {says: [isr, installed rate], may: &rate rate factor percent kw demand measure gross peak}
  realization_rate: {says: [rr], may: *rate}
  summer_realization_rate: {says: [summer rr], may: *rate}
  winter_realization_rate: {says: [winter rr], may: *rate}
  failure_rate: {says: [failure rate, failure percent], may: equipment}
  leakage: {says: [leakage], may: rate factor percent}
  zone: {says: [zone], may: market load name id code site}
  site: {says: [site], may: name id number, hints: [customer name, project name]}
  address: {says: [address], may: site service installed customer project}
  city: {says: [city], may: site service installed customer project}
  state: {says: [state], may: site service installed customer project code}
  zip: {says: [zip], may: site service installed customer project code}
  distribution_company: {says: [utility], may: name code}
  account: {says: [account], may: number id utility customer service site}
  serial_number: {says: [serial], may: number equipment}
  installation_date: {says: [installed date, isr date, completed date], may: measure project completed}
  life_years: {says: [life, lifetime years, measure lifetime], may: measure equipment useful years}
  status: {says: [status], may: project application measure}
  project_type: {says: [project type, measure application type]}
  baseline_type: {says: [baseline type]}
  reference_document: {says: [trm source, trm], may: name, hints: [source]}
  rights_document: {says: [contract], may: customer number id}
  proof_of_installation: {says: [invoice], may: number id}

# A column of fractions that has one of these words, and is not used, is named in a warning.
factors: [cf, factor, rate, isr, rr, interactive, failure, leakage, ntg, persistence, percent, coincident]

# For each alert: series with which it fires after two hours, and the nearest with which it must not.
# A series has a sample every 30 s, in promtool's notation. `job` and `instance` are added where they are left out.
SwmiNoWriter:
  fires: { 'swmi_writer{instance="a"}': 1x230 0x9, 'swmi_writer{instance="b"}': 0x240 }
  quiet: { 'swmi_writer{instance="a"}': 1x230 0x9, 'swmi_writer{instance="b"}': 0x231 1x8 }
SwmiNodeDown:
  fires: { up: 1x200 0x39, swmi_writer: 1x200 stale }
  quiet: { 'up{job="other"}': 0x240, up: 1x240, swmi_writer: 1x240 }
SwmiDown:
  fires: { up: 1x200 0x39, swmi_writer: 1x200 stale }
  quiet: { up: 1x200 0x39, 'up{instance="b"}': 1x240, swmi_writer: 1x200 stale }
SwmiWriterUnstable:
  fires: { swmi_writer_terms: 1x230 2+1x9 }
  quiet: { swmi_writer_terms: 1x230 2x9 }
SwmiSlowCommits:
  fires: { 'swmi_commit_seconds_bucket{le="0.128"}': 0+90x240, 'swmi_commit_seconds_bucket{le="0.512"}': 0+100x240, 'swmi_commit_seconds_bucket{le="+Inf"}': 0+100x240 }
  quiet: { 'swmi_commit_seconds_bucket{le="0.128"}': 0+999x240, 'swmi_commit_seconds_bucket{le="0.512"}': 0+1000x240, 'swmi_commit_seconds_bucket{le="+Inf"}': 0+1000x240 }
SwmiOverloaded:
  fires: { swmi_backlog: 0x230 5000x9 }
  quiet: { swmi_backlog: 0x238 5000x1 }
SwmiHttpFaults:
  fires: { swmi_http_faults_total: 0x235 1x4 }
  quiet: { swmi_http_faults_total: 0x100 1x139 }
SwmiNoStations:
  fires: { swmi_stations: 2x230 0x9, swmi_writer: 1x240 }
  quiet: { swmi_stations: 0x240, swmi_writer: 0x240 }
SwmiFramesRefused:
  fires: { swmi_frames_refused_total: 0+5x240 }
  quiet: { swmi_frames_refused_total: 0x235 500x4 }
SwmiCongestion:
  fires: { 'swmi_refusals_total{reason="congestion"}': 0x230 1+1x9 }
  quiet: { 'swmi_refusals_total{reason="congestion"}': 0x235 1x4, 'swmi_refusals_total{reason="busy"}': 0+9x240 }
SwmiIsiDown:
  fires: { swmi_isi_connected: 1x230 0x9, 'swmi_isi_backlog{peer="262-1"}': 0x240 }
  quiet: { swmi_isi_connected: 0x240 }
SwmiPeerSilent:
  fires: { 'swmi_isi_backlog{peer="262-1"}': 0x230 1+1x9, 'swmi_isi_sent{peer="262-1"}': 7x230 8+1x9 }
  quiet: { 'swmi_isi_backlog{peer="262-1"}': 3x240, 'swmi_isi_sent{peer="262-1"}': 3+50x240 }
SwmiMessageParked:
  fires: { 'swmi_events_total{type="MessageParked"}': 0x200 1x39 }
  quiet: { 'swmi_events_total{type="MessageParked"}': 0x50 1x189, 'swmi_events_total{type="CallHeld"}': 0+1x240 }
SwmiBadFrames:
  fires: { swmi_isi_bad_frames_total: 0x200 2x39 }
  quiet: { swmi_isi_bad_frames_total: 2x200 0x39 }
SwmiRetentionFailing:
  fires: { swmi_log_retention_failing: 0x200 1x39 }
  quiet: { swmi_log_retention_failing: 0x230 1x9 }
SwmiPackingBehind:
  fires: { swmi_log_packing_behind_rows: 100+10x240 }
  quiet: { swmi_log_packing_behind_rows: 9000-10x240 }
SwmiCheckpointStale:
  fires: { swmi_checkpoint_timestamp_seconds: 0+30x160 4800x79 }
  quiet: { swmi_checkpoint_timestamp_seconds: 0+30x220 6600x19 }
SwmiLogForked:
  fires: { swmi_log_forked: 0x238 1x1 }
  quiet: { swmi_log_forked: 0x240 }
SwmiExpiryOverdue:
  fires: { swmi_log_expiry_overdue_seconds: 7200+30x240 }
  quiet: { swmi_log_expiry_overdue_seconds: 0+30x120 0+30x119 }
SwmiExpiryHeldBack:
  fires: { swmi_log_expiry_held_back: 0x100 1x139 }
  quiet: { swmi_log_expiry_held_back: 0x160 1x79 }
SwmiLogRestored:
  fires: { swmi_log_restored_timestamp_seconds: 0x200 6000x39 }
  quiet: { swmi_log_restored_timestamp_seconds: 0x100 3000x139 }
SwmiDatabaseReplaced:
  fires: { swmi_database_replaced_timestamp_seconds: 0x200 6000x39 }
  quiet: { swmi_database_replaced_timestamp_seconds: 0x100 3000x139 }

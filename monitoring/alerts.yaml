# Alert rules for swmi. They take each deployment to be one `job`, with all of its nodes as targets.
groups:
  - name: swmi-nodes
    rules:
      - alert: SwmiNoWriter
        expr: sum by (job) (swmi_writer) == 0
        for: 30s
        labels: { severity: critical }
        annotations:
          summary: "No node of {{ $labels.job }} is the writer, so no call is served. /readyz says why"
      - alert: SwmiNodeDown
        expr: up == 0 and on (job) count by (job) (last_over_time(swmi_writer[1d]))
        for: 1m
        labels: { severity: warning }
        annotations:
          summary: "{{ $labels.instance }} of {{ $labels.job }} does not answer"
      - alert: SwmiDown
        expr: max by (job) (up) == 0 and on (job) count by (job) (last_over_time(swmi_writer[1d]))
        for: 30s
        labels: { severity: critical }
        annotations:
          summary: "No node of {{ $labels.job }} answers"
      - alert: SwmiWriterUnstable
        expr: sum by (job) (increase(swmi_writer_terms[15m])) > 3
        labels: { severity: warning }
        annotations:
          summary: "The writer of {{ $labels.job }} keeps failing or changing. Look at the database"
      - alert: SwmiSlowCommits
        expr: histogram_quantile(0.99, sum by (job, le) (rate(swmi_commit_seconds_bucket[5m]))) > 0.25
        for: 10m
        labels: { severity: warning }
        annotations:
          summary: "In {{ $labels.job }}, one commit in a hundred takes over 250 ms, and radios wait as long"
      - alert: SwmiOverloaded
        expr: swmi_backlog > 1000
        for: 2m
        labels: { severity: warning }
        annotations:
          summary: "Inputs reach {{ $labels.job }} faster than it decides them"
      - alert: SwmiHttpFaults
        expr: increase(swmi_http_faults_total[10m]) > 0
        labels: { severity: warning }
        annotations:
          summary: "{{ $labels.instance }} has answered with 500. Its own log has the cause"

  - name: swmi-calls
    rules:
      - alert: SwmiNoStations
        expr: swmi_stations == 0 and swmi_writer == 1
        for: 2m
        labels: { severity: critical }
        annotations:
          summary: "No station is linked to {{ $labels.job }}"
      - alert: SwmiFramesRefused
        expr: increase(swmi_frames_refused_total[5m]) > 10
        for: 10m
        labels: { severity: warning }
        annotations:
          summary: "{{ $labels.job }} keeps refusing frames from stations"
      - alert: SwmiCongestion
        expr: sum by (job) (increase(swmi_refusals_total{reason="congestion"}[10m])) > 5
        labels: { severity: warning }
        annotations:
          summary: "{{ $labels.job }} refuses calls or retrievals for lack of channels or identifiers. See swmi areas"

  - name: swmi-peers
    rules:
      - alert: SwmiIsiDown
        expr: swmi_isi_connected == 0 and on (job, instance) swmi_isi_backlog
        for: 1m
        labels: { severity: critical }
        annotations:
          summary: "{{ $labels.job }} cannot hear its peers. See swmi peers"
      - alert: SwmiPeerSilent
        # The messages that the peer has acknowledged are those sent, less the backlog.
        expr: min_over_time(swmi_isi_backlog[2m]) > 0 and swmi_isi_sent - swmi_isi_backlog == swmi_isi_sent offset 2m - swmi_isi_backlog offset 2m
        labels: { severity: critical }
        annotations:
          summary: "{{ $labels.peer }} has acknowledged nothing of {{ $labels.job }} for two minutes"
      - alert: SwmiMessageParked
        expr: sum by (job) (increase(swmi_events_total{type="MessageParked"}[1h])) > 0
        labels: { severity: warning }
        annotations:
          summary: "{{ $labels.job }} could not take a peer's message. See swmi parked"
      - alert: SwmiBadFrames
        expr: increase(swmi_isi_bad_frames_total[1h]) > 0
        labels: { severity: warning }
        annotations:
          summary: "{{ $labels.job }} got frames that are unreadable, forged or signed with another secret. See swmi parked"

  - name: swmi-log
    rules:
      - alert: SwmiRetentionFailing
        expr: swmi_log_retention_failing == 1
        for: 15m
        labels: { severity: warning }
        annotations:
          summary: "{{ $labels.job }} cannot pack or expire its log. The writer's own log says why"
      - alert: SwmiPackingBehind
        expr: min_over_time(swmi_log_packing_behind_rows[1h]) > 0 and swmi_log_packing_behind_rows >= swmi_log_packing_behind_rows offset 1h
        labels: { severity: warning }
        annotations:
          summary: "Packing in {{ $labels.job }} has not gained on the log for an hour"
      - alert: SwmiCheckpointStale
        # It is 0 while the first tree of a large log is built.
        expr: time() - swmi_checkpoint_timestamp_seconds > 120
        for: 30m
        labels: { severity: warning }
        annotations:
          summary: "{{ $labels.instance }} has stopped signing checkpoints of {{ $labels.job }}. Its own log says why"
      - alert: SwmiLogForked
        expr: swmi_log_forked == 1
        labels: { severity: critical }
        annotations:
          summary: "The log of {{ $labels.job }} contradicts a checkpoint that was signed. Run swmi audit verify"
      - alert: SwmiExpiryOverdue
        expr: swmi_log_expiry_overdue_seconds > 3 * 3600
        for: 15m
        labels: { severity: warning }
        annotations:
          summary: "{{ $labels.job }} keeps rows for hours longer than log.keep allows"
      - alert: SwmiExpiryHeldBack
        expr: swmi_log_expiry_held_back == 1
        for: 1h
        labels: { severity: warning }
        annotations:
          summary: "Messages that a peer has not acknowledged keep rows of {{ $labels.job }} from expiring. See swmi peers"
      - alert: SwmiLogRestored
        expr: swmi_log_restored_timestamp_seconds > 0 and time() - swmi_log_restored_timestamp_seconds < 3600
        labels: { severity: critical }
        annotations:
          summary: "{{ $labels.job }} has lost committed rows, as when an older backup is restored. /healthz says when"
      - alert: SwmiDatabaseReplaced
        expr: swmi_database_replaced_timestamp_seconds > 0 and time() - swmi_database_replaced_timestamp_seconds < 3600
        labels: { severity: warning }
        annotations:
          summary: "{{ $labels.job }} now runs on a copy of its database, such as a promoted replica"

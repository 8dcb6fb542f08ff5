destination: _build/site
template:
  bootstrap: 5

reference:
  - title: Find landmarks
    contents: [resolving_set, metric_dimension, tell_apart, metric_bases, metric_census,
               summary.resolving_set, plot.resolving_set]
  - title: Say what to resolve
    contents: [edge_table, network_family, sequence_space]
  - title: Use landmarks
    contents: [is_resolving, embed_landmarks]
  - title: Embeddings
    contents: [landmark_embedding, predict.landmark_embedding, landmark_distances,
               plot.landmark_embedding]
  - title: Spreads
    contents: [place_sensors, assess_landmarks, locate_vertex, plot.located_source, next_landmark,
               spread_scenarios, simulate_spread]
  - title: Block models
    contents: [sbm_model, sbm_fit, summary.sbm_model, coef.sbm_model, plot.sbm_model,
               sbm_collision_bound, sbm_mine, plot.sbm_allocation, sbm_landmarks, sbm_simulate,
               sbm_diameter, gnp_bounds]
  - title: Tables and plots for reports
    contents: [tidy.sbm_model, autoplot.sbm_model]
  - title: Topics and data
    contents: [metricdim-inputs, metricdim-goals, metricdim-methods, metricdim-fields,
               metricdim-package, town]

articles:
  - title: Guides
    navbar: ~
    contents: [metricdim, planning, embeddings, sequences, sensors, spread, scenarios, variants]
  - title: Look-up
    navbar: Look-up
    contents: [articles/inputs, articles/spreads, articles/plans, articles/large-graphs, articles/cpp,
               articles/benchmarks, articles/paper]
  - title: For contributors
    contents: [articles/architecture, articles/contributing]

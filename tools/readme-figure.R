# Draws man/figures/README-karate.png. Run it from the repository root.
set.seed(1)
club <- igraph::make_graph("Zachary")
found <- metricdim::resolving_set(club, communities = igraph::cluster_louvain(club))
grDevices::png("man/figures/README-karate.png", width = 680, height = 400, res = 88)
plot(found)
invisible(grDevices::dev.off())

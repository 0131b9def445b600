//! `/metrics`, which is served on a listener of its own.

use actix_web::HttpResponse;
use actix_web::dev::HttpServiceFactory;
use actix_web::web::{self, Data};

use crate::flows::admin::statistics;
use crate::rules::Core;

pub fn routes(core: &Core) -> impl HttpServiceFactory + use<> {
    web::resource("/metrics").app_data(Data::new(core.clone())).get(show)
}

async fn show(core: Data<Core>) -> HttpResponse {
    let (metrics, (busy, waiting)) = (&core.metrics, core.db.load());
    for (state, count) in [("busy", busy), ("awaited", waiting)] {
        metrics.connections.get_or_create(&[("state", state)]).set(count as i64);
    }
    metrics.hashes.set(core.hashes_under_way() as i64);
    // Without the database, the rest is needed more than ever.
    metrics.outbox.clear();
    metrics.oldest_waiting.clear();
    if let Err(error) = statistics::measure_outbox(&core).await {
        tracing::warn!("{error}");
    }
    let kind = "application/openmetrics-text; version=1.0.0; charset=utf-8";
    HttpResponse::Ok().content_type(kind).body(metrics.as_text())
}

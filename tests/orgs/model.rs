//! Random changes to an organisation, held against a model of who may make them.

use rand::prelude::*;

use super::*;

const NAMES: [&str; 4] = ["ada", "bob", "cat", "dan"];
/// Each can give those before it.
const RANKS: [&str; 4] = ["", "member", "admin", "owner"];
const OWNER: usize = 3;

struct Person {
    browser: Browser,
    rank: usize,
    /// Bound tokens, and whether each is alive.
    tokens: Vec<(Browser, bool)>,
}

/// Whether `actor` may give `target` this rank, where 0 removes them.
fn is_allowed(people: &[Person], actor: usize, target: usize, rank: usize) -> bool {
    let (own, theirs) = (people[actor].rank, people[target].rank);
    let is_last_owner =
        theirs == OWNER && people.iter().filter(|one| one.rank == OWNER).count() == 1;
    let has_the_right = (actor == target && rank == 0) || own >= theirs.max(rank).max(2);
    has_the_right && (!is_last_owner || rank == OWNER)
}

#[actix_web::test]
async fn rights_and_bound_tokens_always_follow_the_model_on_another_node() {
    let site = Site::with(ORGS).await;
    let (other, mut random, mut outcomes) =
        (site.another_node(ORGS).await, StdRng::seed_from_u64(7), [0, 0]);
    let mut people = vec![Person { browser: acme(&site).await, rank: OWNER, tokens: Vec::new() }];
    for name in &NAMES[1..] {
        people.push(Person { browser: site.member(name).await, rank: 0, tokens: Vec::new() });
    }
    for step in 0..60 {
        let [actor, target, rank] = [0; 3].map(|_| random.random_range(0..4));
        let (sender, id) = (people[actor].browser.clone(), (target + 1).to_string());
        let is_allowed = is_allowed(&people, actor, target, rank);
        let person = &mut people[target];
        site.sql("DELETE FROM org_events").await;
        match (person.rank, rank) {
            (0, 0) => continue,
            (0, _) => {
                site.mails().await;
                sender
                    .post(
                        MEMBERS,
                        &[
                            ("email", &format!("{}@example.com", NAMES[target])),
                            ("role", RANKS[rank]),
                        ],
                    )
                    .await;
                for mail in site.mails().await {
                    person.browser.fill(&mail.link(), &[]).await;
                }
            }
            (_, 0) if actor == target => {
                drop(sender.post("/orgs/acme", &[("action", "leave")]).await)
            }
            (_, 0) => drop(sender.post(MEMBERS, &[("action", "remove"), ("id", &id)]).await),
            _ => drop(
                sender
                    .post(MEMBERS, &[("action", "roles"), ("id", &id), ("roles", RANKS[rank])])
                    .await,
            ),
        }
        outcomes[usize::from(is_allowed)] += 1;
        if is_allowed {
            person.rank = rank;
            person.tokens.iter_mut().for_each(|(_, is_alive)| *is_alive &= rank > 0);
        }
        if person.rank > 0 && person.tokens.iter().all(|(_, is_alive)| !is_alive) {
            let fields = [
                ("name", &*format!("step {step}")),
                ("scopes", "read"),
                ("expires_in", "30d"),
                ("org", "1"),
            ];
            let token =
                person.browser.fill("/account/tokens", &fields).await.texts("#new-token").remove(0);
            person.tokens.push((other.browser().with_bearer(&token), true));
        }
        for Person { browser, rank, tokens } in &people {
            assert_eq!(roles(&browser.at(&other.url)).await, RANKS[*rank], "step {step}");
            for (token, is_alive) in tokens {
                assert_eq!(
                    roles(token).await,
                    if *is_alive { RANKS[*rank] } else { "" },
                    "step {step}"
                );
            }
        }
    }
    assert!(outcomes.iter().all(|&count| count >= 10), "{outcomes:?}");
}

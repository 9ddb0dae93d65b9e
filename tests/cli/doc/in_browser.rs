//! The links, the search and the escaping of a site, as Chromium sees them.

use serde_json::json;

use super::links::publish;
use crate::browser::evaluate;
use crate::sandbox::Sandbox;

const MARKUP: &str = "</script></title><img src=x onerror=\"window.ran=1\"><script>ran=1</script>";
/// `press` sends a key, and `find` types a query and gives its results.
const KEYBOARD: &str = "
    const field = document.querySelector('input');
    const press = (key) => document.activeElement.dispatchEvent(
        new KeyboardEvent('keydown', { key, bubbles: true, cancelable: true }));
    const find = (query) => {
        field.value = query;
        field.dispatchEvent(new Event('input'));
        return [...document.querySelectorAll('[role=option]')];
    };";

fn stepping() -> Sandbox {
    let text = "Funcon twice-over(_:=>values) : =>values /* Repeats a *tedious* computation. */
        Alias again = twice-over
        Rule X --abrupted( )-> X'
             ---
             twice-over(X) --abrupted( )-> twice(X')
        Funcon twice(_:=>values) : =>values";
    let sandbox = Sandbox::new().file("a.cbs", text);
    publish(&sandbox, &["a.cbs"]);
    sandbox
}

#[test]
#[ignore = "needs Chromium"]
fn a_name_leads_to_its_declaration_and_that_back_to_its_use() {
    let script = "
        const follow = (link) => (link.click(), document.querySelector(':target'));
        const declared = follow(document.querySelector('.inference a[href$=\"#twice\"]'));
        const rule = follow(declared.closest('.block').querySelector('.uses a'));
        const boxes = [...rule.querySelector('.inference').children].map((own) => own.getBoundingClientRect());
        const [premises, bar, conclusion] = boxes;
        return [declared.id, rule.id, premises.bottom <= bar.top && bar.bottom <= conclusion.top,
            bar.width >= conclusion.width && conclusion.width > premises.width];";
    // The script runs in a copy of the page, which its links must not leave.
    let stay = "for (const link of document.querySelectorAll('main a[href^=\"a.html#\"]')) link.href = link.hash;";
    let seen = evaluate(&stepping(), "site/a.html", &[stay, script].concat());
    assert_eq!(seen, json!(["twice", "L.3", true, true]));
}

#[test]
#[ignore = "needs Chromium"]
fn search_finds_names_aliases_and_prose_by_the_keyboard() {
    let script = "
        const addresses = (query) => find(query).map((own) => own.getAttribute('href')).slice(0, 2);
        press('/');
        const seen = [document.activeElement === field];
        seen.push(...['TWICE', 'again', 'twice over', 'tedious repeats', '(['].map((own) => addresses(own).join()));
        document.addEventListener('click', (event) => {
            seen.push(event.target.getAttribute('href'));
            event.preventDefault();
        });
        find('twice');
        ['ArrowDown', 'ArrowDown', 'ArrowUp', 'Enter'].forEach(press);
        field.focus();
        find('twice');
        press('Escape');
        return [...seen, document.querySelector('[role=listbox]').hidden];";
    assert_eq!(
        evaluate(&stepping(), "site/index.html", &[KEYBOARD, script].concat()),
        json!([
            true,
            "a.html#twice,a.html#twice-over",
            "a.html#twice-over",
            "a.html#twice-over",
            "a.html#L.1_2",
            "",
            "a.html#twice-over",
            true
        ])
    );
}

#[test]
#[ignore = "needs Chromium"]
fn text_from_a_specification_stays_text() {
    let quoted = MARKUP.replace('"', "'");
    let inert = "[a](javascript:ran=1) [b](JaVaScRiPt:ran=1) <javascript:ran=1> [c](data:text/html,x) \
        ![d](picture.png) [e](//elsewhere) [f](other.html)";
    let text = format!(
        "Language \"{quoted}\"\n# {MARKUP}\n## {MARKUP}\n[\n # {MARKUP}\n]\n// {MARKUP}
         /* word {MARKUP} `{MARKUP}` ${MARKUP}$ {inert}\n\n{MARKUP}\n\n```\n{MARKUP}\n```\n*/
         Funcon f : /* {MARKUP} */ strings ~> \"{quoted}\"
         Syntax e ::= '{MARKUP}' Syntax SDF /* lexical syntax E = \"{quoted}\" */"
    );
    let sandbox = Sandbox::new().file("spec/<img src=x onerror=ran=1>.cbs", text);
    let site = publish(&sandbox, &["spec"]);
    for (name, text) in &site {
        assert!(
            !text.contains("<img") && !text.contains("<script>"),
            "{name}"
        );
    }
    let script = "
        const found = find('onerror').length;
        await new Promise((resolve) => setTimeout(resolve, 100));
        const links = [...document.querySelectorAll('a')].filter((own) => !own.href.includes('/site/'));
        return [window.ran ?? 0, document.querySelectorAll('img, main script, [onerror]').length,
            links.length, found > 3, document.querySelector('h1').textContent,
            document.querySelector('.prose').textContent];";
    let page = "site/img-src-x-onerror-ran-1.html";
    let seen = evaluate(&sandbox, page, &[KEYBOARD, script].concat());
    assert_eq!(
        seen.as_array().unwrap()[..5],
        [json!(0), json!(0), json!(0), json!(true), json!(MARKUP)]
    );
    let prose = seen[5].as_str().unwrap();
    assert!(
        prose.contains(inert) && prose.matches(MARKUP).count() >= 4,
        "{prose}"
    );
}

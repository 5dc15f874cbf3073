"""The Theory view: one card for each of the paper's claims, with this network's numbers."""

from collections.abc import Mapping
from typing import Literal, TypeAlias

from dash import dcc, html

from ...core.explaining.theory import (
    EXPANSION_NODES,
    EXPONENTIAL_NODES,
    DirectedTheory,
    Theory,
    UndirectedTheory,
)
from ..numbers import gain, rounded
from .widgets import Content

Standing: TypeAlias = Literal[
    "guarantee", "identity", "estimate", "no guarantee", "says nothing", "not computed"
]

_NO_THETA = "θ is undefined, because λ₁ is not positive at this ε."


def theory_cards(theory: UndirectedTheory | DirectedTheory) -> list[Content]:
    """Build the cards of the Theory tab."""
    if isinstance(theory, DirectedTheory):
        cards = [_bendixson(theory), _theorem2(theory), _theorem3(theory), _lemma4(theory)]
    else:
        cards = [_one_term(theory), _expansion(theory), _lemma2(theory), _theorem1(theory)]
    return [html.Div([*cards, _constants(theory)], className="claims")]


def _card(
    title: str, standing: Standing | None, formula: str, numbers: Mapping[str, str], words: str
) -> Content:
    heading: list[Content] = [html.H3(title)]
    if standing:
        heading.append(html.Span(standing, className=f"standing {standing.replace(' ', '-')}"))
    values = [html.Div([html.Dt(name), html.Dd(value)]) for name, value in numbers.items()]
    return html.Article(
        [
            html.Div(heading, className="claim-heading"),
            dcc.Markdown(f"$\\displaystyle {formula}$", mathjax=True, className="formula"),
            html.Dl(values),
            html.P(words),
        ],
        className="claim",
    )


def _true_change(theory: Theory) -> dict[str, str]:
    return {"true change": gain(theory.initial_mu, theory.mu)}


def _change(value: float | None) -> str:
    return rounded(None) if value is None else gain(0, round(value, 15))


def _constants(theory: Theory) -> Content:
    matrix = "H" if isinstance(theory, DirectedTheory) else "R"
    return _card(
        "The constants",
        None,
        rf"R = I - \varepsilon Q - \tfrac1N J,\quad \theta = \varepsilon / \lambda_1({matrix})",
        {"ε": rounded(theory.epsilon), f"λ₁({matrix})": rounded(theory.principal)}
        | {"θ": rounded(theory.theta)},
        ("H is (R + Rᵀ)/2. " if matrix == "H" else "")
        + f"z is the principal eigenvector of {matrix} in the original network. ε is a time step, "
        "0.99/d_max unless you set it, and θ the price of links that share a node.",
    )


def _one_term(theory: UndirectedTheory) -> Content:
    return _card(
        "One-term bound",
        "guarantee",
        r"\Delta\mu \le z^{\mathsf T} \Delta Q\, z",
        _true_change(theory) | {"at most": _change(theory.one_term_gain)},
        "The gain never passes this, whichever links are added. It keeps the original z, so it "
        "loosens as they pile up.",
    )


def _expansion(theory: UndirectedTheory) -> Content:
    numbers = _true_change(theory) | {"two-term": _change(theory.two_term_gain)}
    if theory.second_order_gain is not None:
        numbers["all pairs"] = _change(theory.second_order_gain)
        words = (
            "The two-term estimate replaces this sum over all eigenpairs by −θ‖ΔQz‖². Neither is "
            "a bound, and both fail once the change is large beside λ₃ − μ."
        )
    elif theory.multiplicity > 1:
        words = f"μ is repeated {theory.multiplicity:,} times, so the sum would divide by zero."
    else:
        words = f"The sum needs every eigenpair, and is computed up to {EXPANSION_NODES:,} nodes."
    return _card(
        "Second order",
        "estimate",
        r"\Delta\mu \approx z^{\mathsf T} \Delta Q\, z + \textstyle\sum_k "
        r"\dfrac{(x_k^{\mathsf T} \Delta Q\, z)^2}{\mu - \lambda_k}",
        numbers,
        words,
    )


def _lemma2(theory: UndirectedTheory) -> Content:
    formula = r"\delta\, z^{\mathsf T} \Delta Q\, z \le \mathcal E \le z^{\mathsf T} \Delta Q\, z"
    if theory.bracket is None or theory.delta is None:
        return _card("Lemma 2", "says nothing", formula, {}, _NO_THETA)
    delta = "1 − θλ_max(ΔQ)" if theory.weighted_links else "1 − θ(K + 1)"
    words = f"It brackets E, the two-term estimate of the gain, and not μ itself. δ = {delta}"
    words += "." if theory.delta > 0 else " is not positive here, so E need not be either."
    low, high = theory.bracket
    numbers = {"δ": rounded(theory.delta), "from": _change(low)}
    numbers |= {"E": _change(theory.two_term_gain), "to": _change(high)}
    return _card("Lemma 2", "guarantee", formula, numbers, words)


def _theorem1(theory: UndirectedTheory) -> Content:
    formula = (
        r"\frac{\mathcal E}{\mathcal E_{\rm best}} \ge "
        r"\frac{1 - \delta^{2K} (1 - 1/K)^K}{1 + K (1 - \delta^2) / \delta^2}"
    )
    most = theory.theorem1_most_links
    condition = "Its condition, δ > 0 and (1 − δ)/(1 + δ) ≤ 1/K, holds " + (
        f"up to K = {most:,}." if most else "for no K here."
    )
    if theory.weighted_links:
        condition = "It covers only links of weight 1."
    numbers = {"K": f"{theory.step:,}", "constant": rounded(theory.theorem1_constant)}
    if theory.step:
        numbers["condition"] = "holds" if theory.theorem1_applies else "fails"
    return _card(
        "Theorem 1",
        "no guarantee" if theory.theorem1_applies else "says nothing",
        formula,
        numbers,
        f"{condition} It is about E under the original z: no guarantee for μ, nor for fiedler, "
        "which renews z.",
    )


def _bendixson(theory: DirectedTheory) -> Content:
    useful = theory.bendixson > 1e-12 / theory.epsilon
    return _card(
        "Bendixson's bound",
        "guarantee" if useful else "says nothing",
        r"\operatorname{Re}\mu \ge \bigl(1 - \lambda_1(H)\bigr) / \varepsilon",
        {"Re(μ)": rounded(theory.mu), "at least": rounded(round(theory.bendixson, 12))},
        "It always holds, for the level of Re(μ) at this step rather than its gain."
        + ("" if useful else " Here it is not positive, and Re(μ) ≥ 0 is known anyway."),
    )


def _theorem2(theory: DirectedTheory) -> Content:
    outcome = {True: "It holds here", False: "It fails here"}
    words = _NO_THETA
    if theory.theorem2_holds is not None:
        words = (
            f"{outcome[theory.theorem2_holds]}. With S = (ΔQ + ΔQᵀ)/2, the paper calls this a "
            "lower bound, but it rests on Lemma 3, which needs equal in- and out-degrees."
        )
    return _card(
        "Theorem 2",
        "no guarantee",
        r"\Delta \operatorname{Re}\mu \overset{?}{\ge} z^{\mathsf T} S z - \theta \|S z\|^2",
        _true_change(theory) | {"expression": _change(theory.two_term_gain)},
        words,
    )


def _theorem3(theory: DirectedTheory) -> Content:
    formula = (
        r"\Delta \operatorname{Re}\mu \overset{?}{\le} \frac1\alpha \log \frac{\hat\lambda}"
        r"{\hat\lambda - \kappa \|\alpha \Delta Q\, e^{I - \alpha Q}\|_1}"
    )
    if theory.theorem3_denominator is None:
        return _too_large("Theorem 3", formula)
    numbers = _true_change(theory)
    if theory.theorem3_bound is None:
        numbers["denominator"] = f"{theory.theorem3_denominator:.4g}".replace("-", "−")
        words = "No finite bound: the denominator is not positive, as with almost any whole link."
        return _card("Theorem 3", "says nothing", formula, numbers, words)
    numbers["expression"] = _change(theory.theorem3_bound)
    words = "Its proof keeps only the first order in ΔQ. κ is the eigenvectors' condition number."
    return _card("Theorem 3", "no guarantee", formula, numbers, words)


def _lemma4(theory: DirectedTheory) -> Content:
    formula = r"\operatorname{Re}\mu = (1 - \log \hat\lambda) / \alpha"
    if theory.lemma4_mu is None:
        return _too_large("Lemma 4", formula)
    return _card(
        "Lemma 4",
        "identity",
        formula,
        {
            "by the lemma": rounded(round(theory.lemma4_mu, 11)),
            "by eigensolver": rounded(theory.mu),
        },
        "The largest modulus among the eigenvalues of exp(I − αQ) − eJ/N gives Re(μ) by another "
        "road. α is 0.99/d_max.",
    )


def _too_large(title: str, formula: str) -> Content:
    words = f"It needs a dense matrix exponential, computed up to {EXPONENTIAL_NODES:,} nodes."
    return _card(title, "not computed", formula, {}, words)

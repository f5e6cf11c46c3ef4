"""The words of each form, as patterns over lower-case words with one space between any two."""

from __future__ import annotations

_WE = (
    r"we (?:(?:also|now|then|thus|therefore|must|can|may|would|clearly|still|already|first|will) )*"
)
_THAT = r"(?: that)?"
_RESULT = (
    r"(?:the|our|this) (?:(?:desired|required|claimed) )?"
    r"(?:claim|result|statement|theorem|lemma|proposition|conclusion|assertion|formula|bound"
    r"|inequality|identity|equality|equation|goal|proof|induction|case|direction|base case)"
)
_EVIDENT = (
    r"(?:clear|trivial|obvious|immediate|easy|evident|true|proved|proven|shown|complete|finished)"
)
_HOLDS = rf"(?:(?:clearly |trivially |also |now |then )?(?:holds|follows)|is (?:\w+ly )?{_EVIDENT})"
_FOR_ABSURDITY = (
    r"(?:(?:aiming |seeking )?(?:for|towards?|by(?: way of)?|to (?:get|reach|obtain|derive)) "
    r"(?:the sake of )?(?:a )?contradiction|(?:to|on) the contrary"
    r"|and (?:derive|seek|aim for|look for) a contradiction)"
)
_SUPPOSE = rf"(?:let us |let's |{_WE})?(?:suppose|assume|assuming|supposing)"
_SHOW = r"(?:show|prove|check|verify|establish)"

_SHORT_WORDS = r"so|we|as|by|if|in|is|of|at|it|be|or|to|on|no|an"
VARIABLE = rf"(?!(?:{_SHORT_WORDS}) )[^\W\d_](?:_?\w|_\w+|\d*)'*"
ADVERB = r"(?:also|clearly|obviously|trivially|therefore|thus|then|indeed|always|still|again|now)"
MODAL = r"(?:must|should|will|would|(?:has|have) to|cannot|can not)(?: also)?"
# In `the codeword c`, the noun only points at c.
APPOSED = (
    r"(?:codeword|word|vector|code|integer|number|position|scalar|symbol|element|polynomial|set"
    r"|coset)s?|matri(?:x|ces)|index"
)
MEMBER = r"(?:∈|in|\\in|from)"
RELATION = r"(?:[=<>≤≥≠⩽⩾≡]|[<>!=]=|\\(?:[lgn]eq?|equiv))"
OPERATOR = rf"(?:{RELATION}|[-+*/^−·×⋅∈∉⊆⊂∩∪∧∨_]|\.\.|mod|\\(?:in|cdot|times|subseteq))"
# A line end beside one of these is only a line break.
JOINING = (
    rf"(?:{OPERATOR}|[,:]|and|or|not|in|implies|iff|then|else|is|are|has|have(?= (?:even|odd))"
    r"|an?(?= \w\w)|of|at|than|most|least|divides|even|odd)"
)
KEYWORD = r"(?:have|let|assume|fix|obtain|case|otherwise|suppose|contradiction|induction|proof|qed)"

GIVES = (
    r"(?:(?:then |now |also )?(?:gives|yields|implies|shows|means|forces|says|states|proves"
    rf"|guarantees|ensures|tells|leads to|simplifies to|reduces to|becomes)(?: us)?{_THAT})"
)
ONWARD = (
    r"(?:and|but|so(?: that)?|hence|thus|therefore|then|consequently|whence|accordingly|however|yet"
    r"|∴|⇒|⟹|=>|i\.e\.|that is(?! (?:a contra|absurd|imposs))"
    r"|in other words|(?:or )?equivalently|namely"
    r"|as a (?:result|consequence)|in particular|it (?:\w+ )?follows(?: from this)?(?: that)?"
    rf"|(?:this|that|which|these|it) {GIVES}|(?:giving|yielding|implying|showing|meaning|forcing)"
    rf"{_THAT}|from (?:this|which|these|here)|(?:this|which) is (?:equivalent to|the same as))"
)
FILLER = (
    r"(?:clearly|obviously|evidently|trivially|certainly|of course|indeed|in fact|also|again"
    r"|moreover|furthermore|further|in addition|additionally|similarly|likewise|first(?:ly)?"
    r"|second(?:ly)?|here|altogether|overall|in total|in conclusion|to conclude|to see this"
    r"|on the (?:one|other) hand|in (?:this|that|which) case|as (?:before|above|shown above)"
    r"|too|as well|this time|or(?= by )|in turn|at the same time|meanwhile|while|whereas"
    rf"|(?:{_WE}|one |we've )(?:have shown|have proved|have|has|gets?|got|obtains?|sees?|finds?"
    rf"|know|deduce|conclude|infer|note|observe|recall|compute|calculate|arrive at|shown){_THAT}"
    r"|the only (?:remaining )?possibility is(?: that)?|this leaves"
    r"|we are (?:given|told)(?: that)?|a fortiori|as usual"
    r"|(?:over|in|working (?:over|in)) (?:f_?2|f₂|gf \( 2 \)|z_?2|binary|characteristic (?:2|two))"
    rf"|(?:note|notice|observe|recall(?! the | lemma | theorem )|remember){_THAT}"
    rf"|it is (?:{_EVIDENT}|known|easy to (?:see|check|verify)|easily seen) that)"
)
DENIAL = (
    r"(?:we (?:cannot|can not|do not) have|it (?:is not the case|is impossible|cannot be) that)"
)
TURN = r"(?:now|next|finally|lastly)"
SINCE = (
    r"(?:since|because(?! of)|as|given that|seeing that|(?:by|using|from) "
    r"(?:the fact|(?:the|our) (?:assumption|hypothesis)) that)"
)
THIS_IS_SINCE = r"(?:this|that|which) (?:is(?: true| so)?|holds|follows)(?= since| because| as )"
THIS_IS_BY = (
    rf"(?:this|that|which) (?:is(?: {_EVIDENT})?|holds|follows(?: \w+ly)?)(?= by | from )"
    rf"|(?:this|which) is {_EVIDENT}"
)
# These name the reason for what came before.
THIS_USES = (
    r"(?:(?:where|here|and) )?"
    r"(?:(?:the (?:first |second |last |final )?(?:inequality|equality|step)"
    r" (?:is(?: by)?|holds by|follows (?:by|from)|uses|comes from)"
    r"(?= (?:the|definition|\() | \w+ \d))"
    r"|(?:this|that) (?:is(?: just| exactly)?|uses)(?= the \w+ (?:bound|inequality) | \w+ \d))"
    r"|where we (?:have )?used?"
)
BY = (
    rf"(?:by (?:applying|using)|by|using|from|applying|apply|use|{_WE}(?:use|apply)|according to"
    r"|because of|due to|thanks to|in view of|via|see|recall)"
)
# These say how a formula was found, and assert nothing.
METHOD = (
    r"(?:by |after |on )?(?:adding|subtracting|multiplying|dividing|substituting|plugging|combining"
    r"|putting (?:\w+ )*together|rearranging|simplifying|expanding|cancell?ing|summing|counting"
    r"|comparing|reducing|squaring|factori[sz]ing|factoring|solving|rewriting|working"
    r"|raising|repeating|taking (?:logs|logarithms|sizes|dimensions|duals|weights|the \w+))"
)
AFTER_METHOD = rf"(?:[,.;:]|we|{GIVES})"

LET = rf"(?:(?:{_WE})?(?:let|set|put|define|denote)|setting|putting|letting)"
WRITE = rf"(?:(?:{_WE})?write|writing|say)"
FIX = r"(?:fix|given)"
CHOOSE = (
    rf"(?:(?:let us |let's |{_WE})?(?:choose|take|pick|select|consider)|choosing|taking|picking"
    r"|we (?:can|may) find)"
)
THERE_IS = r"(?:there (?:is|are|was|were|exists?|existed|must (?:be|exist))|there's)"
SUCH_THAT = r"(?:, )?(?:such that|with|s\.t\.|satisfying|for which|that satisf(?:y|ies)|having)"
FOR_ALL = r"(?:for (?:all|every|each|any))"
IFF = r"(?:if and only if|(?:exactly|precisely|just) when)"
IFF_SIGN = r"(?:⟺|⇔|<=>|\\iff|iff)"
FOR_SOME = r"(?:for (?:some|a suitable|a certain))"
WAS_ARBITRARY = (
    rf"(?:(?:since|as|because) )?(?:(?:{VARIABLE} (?:{MEMBER} \S+ )?(?:, |and )?)+"
    r"(?:is|was|are|were) (?:chosen )?arbitrar(?:il)?y"
    rf"|this (?:holds|is true) {FOR_ALL}(?: (?!, |\. |we )\S+| ,(?= {VARIABLE} {MEMBER} ))+)"
)

SUPPOSE = rf"{_SUPPOSE}(?: ,)?(?: (?:now|first|next|instead|then|also|further|conversely))?(?: ,)?"
ABSURDLY = rf"(?:, )?{_FOR_ABSURDITY}(?: ,)?"
BY_ABSURDITY = (
    rf"(?:(?:{_WE}(?:argue|proceed|prove (?:this|it|{_RESULT}))|proof|argue) by "
    rf"(?:contradiction|contraposition)|{_WE}{_SHOW} the contrapositive|{_FOR_ABSURDITY})"
)
THE_CONTRARY = (
    rf"(?:not(?= [,.;:])|otherwise|the contrary|the opposite|neither (?:holds|is true)"
    rf"|(?:{_RESULT}|this|it) "
    r"(?:is false|fails|is not (?:true|the case|so)|does not hold))"
)
WLOG = (
    r"(?:without (?:any )?loss of generality|wlog|w\.l\.o\.g\.?"
    rf"|by symmetry(?=(?: ,)? {_SUPPOSE})"
    r"|(?:after |by )?(?:swapping|exchanging|interchanging) (?:\S+ ){1,6}?if (?:necessary|needed))"
)
BY_SWAPPING = (
    r"(?:(?:since |as |for )?(?:otherwise|if not) (?:, )?(?:we (?:can|may) )?(?:just )?|by )?"
    r"(?:swap|exchang|interchang|relabel|renam)\w*(?: (?![,.;] )\S+)*"
    r"|(?:since |as )?the other case (?:is|being) (?:similar|symmetric|analogous|the same)"
)
MAY_ASSUME = r"we (?:may|can) (?:\w+ )?(?:assume|suppose)"
IF = r"(?:if|when|whenever|in (?:the )?case(?: where| when| that)?)"
CASE = r"(?:(?:first|second|third|last) case(?= :)|(?:sub)?case)"
ORDINALS = {"first": 0, "former": 0, "second": 1, "third": 2, "last": -1, "latter": -1}
IN_ONE_CASE = rf"in the (?:{'|'.join(ORDINALS)}) case"
THE_CASE = rf"(?:{CHOOSE} (?:first |now |next )?)?the case(?: where| when| that| in which)?"
CASE_NUMBER = r"(?:\( )?(?:[\d.]+(?: [a-h])?|[ivx]+|[a-d])(?: \))?(?= [:.,(-]| –| —)|\( \w+ \)"
OTHERWISE = r"(?:otherwise|else|if not(?= [,:]| then)|in the (?:other|remaining) case)"
UNLESS = r"(?:for|since|as|because|or) (?:otherwise|else|if not)"
JOIN = r"(?:in (?:both|all|either|each|any|every)(?: \w+)?? cases?|either way)"
ANNOUNCE_CASES = (
    rf"(?:(?:{_WE})?(?:consider|distinguish|split into|have|treat)|there are) "
    r"(?:the following )?(?:two |three |four |several )?(?:cases|possibilities)"
    r"(?: (?:according|depending|based|on)(?: (?![.:] )\S+)+)?"
    r"|(?:this|that|these) (?:covers?|exhausts?) (?:all|both|every)(?: the)?"
    r" (?:cases?|possibilities)"
    rf"|{_WE}(?:argue|proceed) by cases"
    rf"|{_WE}{_SHOW} (?:both|the two|each) (?:direction|implication|inclusion)s?(?: separately)?"
)

_ARROW = r"""(?:[(\[] (?:{0}) [)\]]|["“](?:{0})["”]|(?:{0})(?= :))(?: direction| part)?"""
FORWARD = (
    _ARROW.format(r"⇒|⟹|→|=>|==>|->|\\rightarrow|\\implies|only if")
    + r"|(?:for )?(?:the )?(?:forward|first|only if) (?:direction|implication)"
)
BACKWARD = (
    _ARROW.format(r"⇐|⟸|←|<=|<==|< -|\\leftarrow|\\impliedby|if")
    + r"|(?:for )?(?:the )?backwards? (?:direction|implication)"
)
CONVERSE = (
    r"conversely|(?:for|in|to (?:prove|show)) the (?:converse|(?:other|reverse|opposite|converse"
    r"|second) (?:direction|implication|inclusion))|(?:converse|reverse direction)(?= :)"
)
_PART = r"the (?:first|second|third|last|other) (?:claim|part|statement|assertion|inequality)"
NEXT_PART = (
    _ARROW.format(r"⊆|⊇|⊂|⊃|\\subseteq|\\supseteq")
    + rf"|(?:part )?\( (?:[ivx]+|[a-d]) \)(?! {OPERATOR})|(?:for|to (?:prove|show)) {_PART}"
    + rf"|(?:this|which) (?:proves|shows|gives|is) {_PART}"
)

INDUCTION = (
    rf"(?:(?:{_WE}|let us )?(?:use|proceed by|argue by|do|apply|{_SHOW} (?:this|it|{_RESULT}) by)"
    r" |proof by |by )?(?:(?:strong|complete|mathematical) )?"
    r"(?:induction|(?:we )?induct) (?:on|over)"
)
BASE_CASE = (
    r"(?:(?:for|in) )?(?:the )?(?:base(?: case| step)|basis(?= :)|base(?= :))(?: is(?= \S+ =))?"
)
INDUCTIVE_STEP = r"(?:(?:for|in) )?(?:the )?(?:(?:inductive|induction) (?:step|case)|step(?= :))"
NAMED_HYPOTHESIS = r"(?:inductive|induction) hypothesis(?= [:.])"
INDUCTIVELY = r"(?:, )?(?:inductively|by induction|as (?:the|our) induct\w+ hypothesis)(?: ,)?"
IT_HOLDS = (
    rf"(?:(?:{_RESULT}|it|this)(?: {_HOLDS}| to be true| true)?|true)(?= for | when | at | if )"
)
ALL_SMALLER = r"(?:all |every )?(?:smaller|lower|shorter)(?: \w+)*"

ANNOUNCE = (
    rf"(?:{_WE}claim|claim(?: \d+)?(?: [:.])?|(?:{_WE}|we'll |let us |let's )"
    rf"(?:(?:want|need|have|wish|aim|are going) to )?{_SHOW}"
    rf"|it (?:suffices|remains|is enough|is sufficient) to {_SHOW}|to (?:{_SHOW}|see))"
    rf"{_THAT}(?: :)?"
)
REDUCTION = (
    r"(?:\S+ )*?(?:suffices|enough|sufficient|need|must|want)(?: \S+){0,2}? (?:show|prove|check)"
)
PROOF = r"(?:proof(?: of (?:the )?claim(?: \d+)?)?(?! by))"
QED = r"(?:qed|q\.e\.d\.?|∎|□|■|◻|\\qed|\\square|\\blacksquare)"
DONE = (
    r"(?:as (?:required|desired|claimed|needed|wanted|was to be shown)|(?:we are |we're )?done"
    rf"|{_RESULT} {_HOLDS}(?: for(?: (?![,.;] |by |since )\S+)+| immediately| at once)?"
    r"|(?:(?![,.;] )\S+ ){1,5}?(?:is (?:the (?:required|desired) \w+|as required)|works)|works"
    r"|there is nothing (?:more |left )?to (?:prove|show)"
    r"|(?:(?:this|that|which) )?(?:proves|completes|finishes|concludes|establishes|gives|shows"
    rf"|proving|completing|finishing|giving|is) (?:{_RESULT}|the inducti\w+ step)"
    r"(?: for(?: (?![,.;] )\S+)+)?"
    rf"|(?:this|that|which) is (?:exactly )?what we (?:wanted|needed|had)(?: to {_SHOW})?"
    rf"|(?:it )?is {_EVIDENT}(?! that)|it {_HOLDS}(?= [,.;])|(?:trivial|clear|obvious)(?= [.,;]))"
)
ABSURDITY = (
    r"(?:(?:(?:this|that|which|it) is |that's |(?:we )?(?:have )?(?:reach(?:ed)?|arrived at) )?"
    r"(?:(?:an? |the desired |the required )?contradiction|absurd|impossible)"
    r"|(?:this|which) (?:is false|cannot (?:happen|be|hold)|is not possible)|↯|⚡)"
)
CONTRADICTS = (
    r"(?:(?:(?:this|that|which) )?(?:contradicts|violates)|contradicting|violating|contrary to"
    r"|(?:in|(?:this is |which is )?a) contradiction (?:to|with))"
)
THE_FACT = (
    r"(?:(?:the|our) (?:fact|assumption|hypothesis|supposition)(?: that|(?= [^.,;]*[=<>≤≥≠∈])))"
)
SUPPOSITION_FAILS = (
    r"(?:(?:our|the|this) (?:assumption|supposition) (?:is|was|must be) (?:false|wrong)"
    r"|(?:this|that) case (?:is impossible|cannot (?:occur|happen)))"
)

# No formula runs over one of these.
ENDS_FORMULA = (
    r"(?:[.;]|so|hence|thus|therefore|since|because|as|by|using|which|where|with|such that|s\.t\."
    r"|satisfying|for which|having|we|it|this|that|but|be|say|giving|contradicting|contrary|holds"
    rf"|follows|whenever|when|i\.e\.|{IFF}|is true|satisf(?:y|ies)|gives|yields"
    rf"|{THERE_IS}|{FOR_ALL}"
    rf"|{FOR_SOME}|{UNLESS}|{QED}|{WLOG}|{_FOR_ABSURDITY}|(?:a )?contradiction|implies that"
    r"|clearly|trivially|obviously|too|again|or equivalently|always holds"
    r"|proves|completes|works|is the (?:required|desired)"
    r"|in the \w+ case|while|whereas|being|differs?|agrees?"
    rf"|{_RESULT}|let|suppose|assume|choose|take|pick|from|is {_EVIDENT})"
)
KIND_OF_RESULT = (
    r"(?:lemma|theorem|corollary|proposition|example|exercise|problem|remark|definition|claim"
    r"|(?:thm|lem|prop|cor|defn?|ex)\.?)"
)
STEP_NUMBER = r"\( (?:\d+|\*|\* \*|\*\*|[†‡∗★]) \)"

# For the error at a sentence that fits no form.
FORMS = {
    "let": "Let x, y ∈ C.",
    "set": "Set t = e.",
    "fix": "Fix x ∈ C.",
    **{verb.lower(): f"{verb} x, y ∈ C with F." for verb in ("Choose", "Take", "Pick", "Consider")},
    "obtain": "obtain x, y in C such that F",
    "there": "There is x ∈ C with F.",
    "suppose": "Suppose F.",
    "assume": "Assume F.",
    "if": "If F, then G.",
    "case": "Case 1: F.",
    "otherwise": "Otherwise F.",
    "conversely": "Conversely, suppose F.",
    "without": "Without loss of generality F.",
    "induction": "We use induction on n.",
    "claim": "We claim that F.",
    "contradiction": "F, a contradiction.",
    "by": "By Lemma 4.3, F.",
    "for": "For all x ∈ C, F.",
    **{word.lower(): f"{word} F, G." for word in ("Since", "As", "Because")},
    **{word.lower(): f"{word} F." for word in ("So", "Hence", "Thus", "Therefore", "Then")},
    "clearly": "Clearly F.",
    "note": "Note that F.",
    "have": "We have F.",
}

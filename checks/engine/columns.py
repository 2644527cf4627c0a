"""The columns of a member file: what each holds, and what it is called in Japanese."""

import math
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from checks.codes.historical.clauses.loads import OVERALL, SUPERSEDED
from checks.codes.historical.clauses.slabs import WHEEL_LOAD
from checks.engine.code import DEFAULT, EDITIONS, read_table
from checks.quantities import Sign
from checks.words import Words, message

UNITS = {
    "number": "",
    "count": "",
    "length": "mm",
    "area": "mm²",
    "inertia": "mm⁴",
    "force": "N",
    "moment": "N·mm",
    "stress": "N/mm²",
    "moment per width": "N·mm/mm",
}


@dataclass(frozen=True)
class Column:
    """`kind` is text, flag, or a key of UNITS. A `load` is never passed over in silence.

    `choices` maps each allowed word to its Japanese. `least` and `most` keep out the slips that
    would favour a member, such as a percentage for a factor or kgf/cm² for N/mm².
    """

    kind: str
    label: Words
    aliases: tuple[str, ...] = ()
    sign: Sign = "positive"
    default: Any = None
    load: bool = False
    choices: dict[str, str] = field(default_factory=dict)
    least: float = -math.inf
    most: float = math.inf

    @property
    def unit(self) -> str:
        return UNITS.get(self.kind, "")

    @property
    def bounds(self) -> str:
        """In words; empty if there are none."""
        ends = {
            self.least: message("at_least", least=self.least),
            self.most: message("at_most", most=self.most),
        }
        both = message("and_between_bounds")
        return Words.joined(both, (words for end, words in ends.items() if math.isfinite(end)))


def _column(kind: str, en: str, ja: str, *aliases: str, **more: Any) -> Column:
    return Column(kind, Words(en, ja), aliases, **more)


def _load(kind: str, en: str, ja: str, *aliases: str, sign: Sign = "any") -> Column:
    return _column(kind, en, ja, *aliases, sign=sign, load=True)


def _flag(en: str, ja: str) -> Column:
    return _column("flag", en, ja, default=False)


def _choice(en: str, ja: str, default: str | None, /, **choices: str) -> Column:
    return _column("text", en, ja, default=default, choices=choices)


def _gap(kind: str, en: str, ja: str, default: float | None = None, **more: Any) -> Column:
    return _column(kind, en, ja, sign="not negative", default=default, **more)


TYPE_NAMES = {
    "strut": "山形・T形圧縮材",
    "column": "柱",
    "plate": "両縁支持板",
    "outstand": "自由突出板",
    "stiffened_plate": "補剛板",
    "beam": "はり",
    "web": "腹板",
    "effective_width": "有効幅",
    "bearing_stiffener": "支点上補剛材",
    "gusset": "ガセット",
    "corner": "隅角部",
    "notched_end": "切欠き部",
    "deck_plate": "デッキプレート",
    "slab": "床版",
    "composite_girder": "合成桁",
    "bolt": "ボルト",
    "weld": "溶接部",
    "contact": "支圧部",
    "pipe": "鋼管",
    "cross_frame": "対傾構配置",
    "combination": "荷重組合せ",
}
_COMBINATIONS = dict(zip(OVERALL, ("活荷重", "温度", "風", "地震", "衝突", "施工時"), strict=True))

# fmt: off
COLUMNS: dict[str, Column] = {
    "name": _column("text", "name", "部材名", "名称", "部材", "名前", "部材名称", "符号", "member"),
    "type": _column("text", "type", "種別", "種類", "部材種別", "タイプ", "形式",
                    choices=TYPE_NAMES),
    "code": _column("text", "design code", "設計基準", "基準", "適用基準", "規準", default=DEFAULT,
                    choices={name: name for name in EDITIONS}),
    "method": _column("text", "method chosen for the verdict", "照査方法", "照査式"),
    "case": _column("text", "load case", "荷重ケース", "load case", "ケース", "LC", "output case",
                    "荷重ケース名", "ケース名", "Lastfall"),
    "force_basis": _choice("the forces are", "断面力の種別", None, design="設計値",
                      working="作用値"),
    "load_factor": _column("number", "load factor", "荷重係数", default=1.7, most=5),
    # Steel
    "grade": _column("text", "grade", "鋼種", "材質", "鋼材", "steel"),
    "fy": _column("stress", "yield stress", "降伏応力度", "降伏点", "降伏応力", "σy"),
    "E": _column("stress", "Young's modulus", "ヤング係数", "ヤング率", "弾性係数"),
    "data_set": _choice("data set", "単位系", "SI", SI="SI単位系", kgf="重力単位系"),
    "fu": _column("stress", "tensile strength", "引張強さ", most=2000),
    "F": _column("stress", "nominal strength", "材料強度の規格値"),
    "Fu": _column("stress", "design strength", "設計基準強度"),
    # Sections and plates
    "section": _column("text", "section", "断面", "断面寸法", "形鋼", "断面形状"),
    "root_radius": _gap("length", "root radius", "ルート半径"),
    "toe_radius": _gap("length", "toe radius", "先端半径"),
    "connected_leg": _choice("leg on the gusset", "連結脚", "long", short="短辺", long="長辺"),
    "stitch_spacing": _column("length", "spacing of the stitches of a double angle", "綴り材間隔"),
    "area": _column("area", "area", "断面積"),
    "net_area": _column("area", "effective net area", "有効断面積", "純断面積"),
    "radius": _column("length", "radius of gyration", "断面二次半径"),
    "length": _column("length", "length", "長さ", "部材長", "支間", "支間長", "有効座屈長", "span"),
    "length_y": _column("length", "weak-axis buckling length", "y軸座屈長"),
    "width": _column("length", "width", "幅", "板幅", "腹板高"),
    "thickness": _column("length", "thickness", "板厚", "厚さ", "厚"),
    "depth": _column("length", "depth", "高さ", "桁高"),
    "diameter": _column("length", "diameter", "直径", "径", "外径"),
    "web_thickness": _column("length", "web thickness", "腹板厚"),
    "flange_thickness": _column("length", "flange thickness", "フランジ厚"),
    "gusset_thickness": _column("length", "gusset thickness", "ガセット厚", "ガセット板厚"),
    # Design forces and stresses; compression and sagging are positive
    "N": _load("force", "axial force", "軸力", "軸方向力", "反力"),
    "M": _load("moment", "bending moment", "曲げモーメント", "モーメント"),
    "My": _load("moment", "weak-axis moment", "弱軸曲げモーメント"),
    "M_other": _load("moment", "moment at the other end", "他端曲げモーメント"),
    "My_other": _load("moment", "weak-axis moment at the other end", "他端弱軸曲げモーメント"),
    "V": _load("force", "shear force", "せん断力", "剪断力"),
    "sigma": _load("stress", "normal stress", "応力度", "σ", "垂直応力度", "曲げ応力度",
                   "圧縮応力度", "縁応力度", "曲げ圧縮応力度", "直応力度"),
    "tau": _load("stress", "shear stress", "せん断応力度", "τ", "せん断応力", "剪断応力度"),
    "psi": _column("number", "ratio of the edge stresses", "応力比", "ψ", sign="any"),
    # Strengths that the sources leave to a missing chapter
    "shear_strength": _column("stress", "shear strength", "せん断強度"),
    "column_strength": _column("stress", "column strength", "軸方向圧縮強度"),
    "bearing_strength": _column("stress", "bearing strength", "支圧強度"),
    "local_strength": _column("stress", "local buckling strength", "局部座屈強度"),
    "M_resistance": _column("moment", "bending resistance", "曲げ耐力"),
    "V_resistance": _column("force", "shear resistance", "せん断耐力"),
    "allowable_shear": _column("stress", "allowable shear stress", "許容せん断応力度", most=400),
    "allowable_bending": _column("stress", "allowable bending stress", "許容曲げ応力度", most=600),
    "allowable_bearing": _column("stress", "allowable bearing stress", "許容支圧応力度", most=1500),
    # Struts and plates
    "edition": _choice("allowable column stress", "示方書", "LSD", LSD="限界状態",
                       **{"1972": "昭和47年"}),
    "reduction_a": _column("number", "reduction: constant", "低減係数a", sign="any"),
    "reduction_b": _column("number", "reduction: slope", "低減係数b", sign="any"),
    "deflection": _column("length", "initial deflection", "初期たわみ"),
    "residual_ratio": _gap("number", "residual compression over fy", "残留応力比", 0.4, most=1),
    "panels": _column("count", "number of sub-panels", "パネル数"),
    "rib_area": _gap("area", "area of all ribs", "リブ断面積", 0.0),
    "gradient_factor": _column("number", "stress gradient factor", "応力勾配係数", default=1.0),
    # Beams
    "loading": _choice(
        "loading", "荷重状態", "end_moments", end_moments="端モーメント",
        midspan_load="中央集中荷重", third_points="三等分点荷重", quarter_points="四等分点荷重",
        uniform_load="等分布荷重", fixed_midspan_load="両端固定中央集中荷重",
        fixed_uniform_load="両端固定等分布荷重"),
    "load_position": _choice("level of the load", "載荷位置", "top", top="上縁",
                             shear_centre="せん断中心", bottom="下縁"),
    "slab_held": _flag("a slab holds the top flange", "床版で固定"),
    "equivalent_moment": _flag("equivalent moment in place of Cb1", "等価換算曲げモーメント"),
    "critical_moment": _column("moment", "elastic critical moment", "弾性横ねじれ座屈モーメント"),
    "curve": _choice("strength curve", "耐荷力曲線", "mean", mean="平均値", lower_bound="下限値"),
    "phi_b": _column("number", "member factor", "部材強度係数", most=1),
    "web_strip": _gap("number", "share of the effective web at the flange", "腹板有効幅配分", 0.4,
                      most=1),
    "max_length_ratio": _column("number", "largest length over flange width", "最大固定点間距離比",
                                most=30),
    "girder_span": _column("length", "span of the girder, for shear lag", "主桁支間長"),
    # Webs and stiffeners
    "stiffener_spacing": _column("length", "stiffener spacing", "補剛材間隔", "垂直補剛材間隔",
                                 "リブ間隔", "縦リブ間隔"),
    "calculated_spacing": _column("length", "calculated spacing", "計算上の補剛材間隔"),
    "stiffener_width": _column("length", "stiffener width", "補剛材幅"),
    "stiffener_thickness": _column("length", "stiffener thickness", "補剛材厚"),
    "stiffener_inertia": _column("inertia", "stiffener second moment", "補剛材断面二次モーメント"),
    "both_sides": _flag("stiffeners on both sides", "両側補剛材"),
    "longitudinal_stiffeners": _gap("count", "longitudinal stiffeners", "水平補剛材段数", 0),
    "longitudinal_width": _column("length", "longitudinal stiffener width", "水平補剛材幅"),
    "longitudinal_thickness": _column("length", "longitudinal stiffener thickness", "水平補剛材厚"),
    "longitudinal_inertia": _column("inertia", "longitudinal stiffener second moment",
                                    "水平補剛材断面二次モーメント"),
    "cap_k_sigma": _flag("bending coefficient held at 23.9", "座屈係数上限"),
    "loaded_flange": _column("flag", "track bears on the flange", "フランジ直接載荷", default=True),
    "rigid_end_post": _flag("rigid end post", "剛な端補剛材"),
    "end_distance": _gap("length", "web beyond the stiffener", "桁端距離"),
    "scallop": _gap("length", "scallop", "スカラップ"),
    "sole_width": _column("length", "sole plate width", "ソールプレート幅"),
    # Effective widths and decks
    "position": _choice(
        "position", "位置", "simple", simple="単純", end_span="端支間", inner_span="中間支間",
        support="中間支点", cantilever="片持", suspended_span="吊桁", anchor_span="定着桁",
        longitudinal_rib="縦リブ", between_cantilevers="張出し間"),
    "deck_rib": _flag("rib of a steel deck", "鋼床版リブ"),
    "adjacent_length": _column("length", "adjacent span", "隣接支間長"),
    "distance": _gap("length", "distance from the support", "支点からの距離"),
    "zone_length": _column("length", "length of the transition", "変化区間長"),
    "support_width": _column("length", "effective half-width at the support", "支点上の有効幅"),
    "footway": _flag("footway", "歩道部"),
    "plate_stress": _load("stress", "plate bending stress", "板曲げ応力度"),
    "deck_stress": _load("stress", "stress as a floor system", "床組作用応力度"),
    "joint_worst_case": _flag("one known worst loading", "同時載荷"),
    "direction": _choice("span against the traffic", "支間方向", None, across="直角", along="平行"),
    "bridge": _choice("girders", "橋種", "steel", steel="鋼橋", concrete="コンクリート橋"),
    "prestressed": _flag("prestressed", "PC床版"),
    "wheel_load": _column("force", "wheel load", "輪荷重", default=WHEEL_LOAD, load=True),
    "surcharge": _column("number", "surcharge for the span", "割増係数", least=1),
    "span_capacity": _column("moment per width", "live-load moment allowed in the span",
                             "支間部許容モーメント"),
    "support_capacity": _column("moment per width", "live-load moment allowed at the support",
                                "支点部許容モーメント"),
    "distribution_capacity": _column("moment per width", "live-load moment allowed across the span",
                                     "配力方向許容モーメント"),
    # Gussets, corners and notched ends
    "fillet_radius": _column("length", "fillet radius of an integral gusset", "フィレット半径"),
    "free_edge": _column("length", "length of the free edge", "自由縁長"),
    "interior_length": _column("length", "unstiffened interior length", "内部自由長"),
    "plates": _column("count", "number of gusset plates", "ガセット枚数", default=2, most=2),
    "whitmore_width": _column("length", "Whitmore's width within the plate", "板内の Whitmore 幅"),
    "strip_length": _column("length", "mean free length of Thornton's strip", "帯板の平均自由長"),
    "member_end": _choice("member out of the plane", "部材端の面外拘束", "sway", sway="横移動",
                          held="拘束"),
    "tab_width": _column("length", "width of the member's tab", "タブ幅"),
    "tab_thickness": _column("length", "thickness of the member's tab", "タブ厚"),
    "tab_gap": _column("length", "from the gusset's edge to the tube", "ガセット縁から鋼管端"),
    "member_length": _column("length", "length of the member between gussets", "ガセット間部材長"),
    "extension": _column("length", "corner plates beyond the corner", "隅角部延長"),
    "adjoining_depth": _column("length", "depth of the adjoining member", "隣接部材高さ"),
    "adjoining_flange": _column("length", "its flange thickness", "隣接部材フランジ厚"),
    "adjoining_web": _column("length", "its web thickness", "隣接部材腹板厚"),
    "notch_depth": _column("length", "notch depth", "切欠き量"),
    "insert_length": _column("length", "inserted flange length", "割込みフランジ長"),
    "least_insert_length": _column("length", "least inserted length, h", "最小割込みフランジ長"),
    "web_run": _column("length", "web of full thickness past the tip", "腹板厚変化位置"),
    "reinforcement_area": _column("area", "area of the reinforcement", "補強材断面積"),
    "flange_area": _column("area", "area of the cut flange", "フランジ断面積"),
    # Composite girders; these moments are unfactored
    "slab_width": _column("length", "effective slab width", "床版有効幅"),
    "slab_thickness": _column("length", "slab thickness", "床版厚"),
    "haunch": _gap("length", "haunch", "ハンチ高", 0.0),
    "concrete_strength": _column("stress", "concrete strength at 28 days", "コンクリート強度",
                                 most=120),
    "allowable_steel": _column("stress", "allowable stress of the steel", "鋼材許容応力度"),
    "allowable_concrete": _column("stress", "allowable stress of the concrete",
                                  "コンクリート許容応力度", most=40),
    "allowable_increase": _column("number", "increase with temperature",
                                  "許容応力度割増", default=1.0, most=2),
    "creep_increase": _column("number", "increase with creep, top flange", "クリープ時割増",
                              default=1.0, most=2),
    "shrinkage_increase": _column("number", "increase with shrinkage, top flange", "乾燥収縮時割増",
                                  default=1.0, most=2),
    "M_steel": _load("moment", "unfactored moment on the steel alone", "合成前死荷重モーメント",
                     sign="not negative"),
    "M_dead": _load("moment", "unfactored composite dead moment", "合成後死荷重モーメント",
                    sign="not negative"),
    "M_live": _load("moment", "unfactored live moment", "活荷重モーメント", sign="not negative"),
    "creep_force": _load("force", "creep force", "クリープ軸力"),
    "creep_moment": _load("moment", "creep moment", "クリープモーメント"),
    "shrinkage_force": _load("force", "shrinkage force", "乾燥収縮軸力"),
    "shrinkage_moment": _load("moment", "shrinkage moment", "乾燥収縮モーメント"),
    "shrinkage_strain": _load("number", "final shrinkage", "最終収縮度", sign="not negative"),
    "temperature_force": _load("force", "temperature force", "温度差軸力"),
    "temperature_moment": _load("moment", "temperature moment", "温度差モーメント"),
    "temperature_strain": _load("number", "free thermal shortening of the slab", "温度差ひずみ"),
    # Bolts, contacts and pipes
    "fastener": _choice("fastener", "接合種別", None, friction="摩擦接合", bearing="支圧接合",
                        finished="仕上げボルト", anchor="アンカーボルト", pin="ピン"),
    "bolts": _column("count", "number of bolts", "本数", default=1),
    "welded": _flag("the ends are welded", "溶接連結"),
    "planes": _column("count", "shear planes or friction faces", "面数", default=1),
    "pretension": _column("force", "bolt pretension", "設計ボルト軸力"),
    "bolt_strength": _column("stress", "tensile strength of the bolt", "ボルト引張強度", most=2000),
    "bolt_yield": _column("stress", "yield stress of the bolt", "ボルト降伏点"),
    "rotating": _flag("the pin rotates", "回転"),
    "surface": _choice("contact", "接触面", "plates", plates="鋼板間", flat="平面接触",
                       sliding="すべり接触", hertz="ヘルツ"),
    "stiffened": _flag("stiffened by rings or diaphragms", "補剛材あり"),
    # Cross frames
    "spacing": _column("length", "spacing of cross frames", "対傾構間隔"),
    "cross_beam_spacing": _column("length", "spacing of distributing cross beams", "分配横桁間隔"),
    "diaphragm_spacing": _column("length", "spacing of diaphragms", "ダイヤフラム間隔"),
    "box_width": _column("length", "web spacing of a box girder", "箱桁腹板間隔"),
    "girder_spacing": _column("length", "distance between the outer webs", "主桁間隔"),
    "I_horizontal": _column("inertia", "whole bridge, horizontal", "水平断面二次モーメント"),
    "I_vertical": _column("inertia", "whole bridge, vertical", "鉛直断面二次モーメント"),
    "knee_resistance": _column("force", "lateral resistance of a knee brace", "ニーブレース耐力"),
    # Load combinations: unfactored effects, in any one unit
    "combination": _choice("combination", "組合せ", None, **_COMBINATIONS, composite="合成桁降伏",
                           concrete="コンクリート橋終局", **{name: name for name in SUPERSEDED}),
    "dead": _load("number", "effect of dead load", "死荷重"),
    "live": _load("number", "effect of live load with impact", "活荷重"),
    "earthquake": _load("number", "effect of earthquake", "地震"),
    "other": _load("number", "effect of the other loads", "その他の荷重"),
    "live_factor": _column("number", "live load factor", "活荷重係数"),
    "resistance": _column("number", "resistance, in the unit of the effects", "耐力"),
}
# fmt: on
COLUMNS |= {
    name: Column(**{**spec, "label": Words(*spec["label"])})
    for folder in EDITIONS.values()
    for name, spec in read_table(folder / "columns.toml").items()
}


LOADS = frozenset(name for name, column in COLUMNS.items() if column.load)


# Those whose sign says compression or tension.
AXIAL = ("N", "sigma", "deck_stress", "creep_force", "shrinkage_force", "temperature_force")
# What a column is called for one type of member.
TERMS = {
    (kind, name): Words(*term)
    for kind, terms in read_table(Path(__file__).with_name("terms.toml")).items()
    for name, term in terms.items()
}

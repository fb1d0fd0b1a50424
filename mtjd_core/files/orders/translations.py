"""The words of order files in French, German, Spanish, Portuguese and Chinese, by their English."""


def word_set(words: str) -> frozenset[str]:
    return frozenset(words.split())


# Written as `split_words` leaves them. Two words that belong together are joined, less any word of LINKS.
_FOREIGN = {
    # Who
    "customer": """kunde kunden kd client clients cliente clientes partner partenaire debitor
        客户 客戶 顾客 顧客 用户 需求点""",
    "recipient": "empfanger empfaenger warenempfanger destinataire destinatario 收货人 收货方 收件人 收货单位",
    "store": """filiale filial markt magasin boutique tienda sucursal loja pdv pointvente puntoventa pontovenda
        门店 門店 店铺 商店 店 超市 网点""",
    "site": "standort lieu local sitio establecimiento estabelecimento punto ponto 站点 地点 配送点 节点 点",
    "stop": "stopp halt arret parada 停靠点",
    "company": "firma societe entreprise raisonsociale empresa razonsocial razaosocial 公司",
    "id": "identifiant identificador identificacion identificacao kennung 标识",
    "no": "nr nummer num numero nro number 编号 編號 序号 序號 号 號",
    "code": "cod codigo clave 编码 編碼 代码",
    "name": "nom nombre nome bezeichnung libelle 名称 名稱 名字 姓名 名",
    "reference": "referenz referencia",
    "order": "auftrag bestellung bestell commande cde pedido pedidos orden encomenda 订单 訂單 订货",
    "ordered": "bestellt bestellte commandee pedida solicitada",
    "address": "adresse anschrift direccion domicilio endereco morada 地址",
    # Where
    "latitude": "breitengrad geobreite latitud 纬度 緯度",
    "longitude": "langengrad laengengrad laenge geolange longitud 经度 經度",
    "coordinates": "koordinaten coordonnees coordenadas 经纬度",
    "coordinate": "koordinate coordonnee coordenada 坐标 座標",
    "x coordinate": "横坐标 abscisse",
    "y coordinate": "纵坐标 ordonnee",
    "gps": "geo geografische geographische",
    "depot": """lager zentrallager hauptlager entrepot plateforme almacen bodega deposito armazem cd cedi cedis
        verteilzentrum logistikzentrum distributionszentrum centredistribution centrodistribucion centrodistribuicao
        centrologistico distributioncentre distributioncenter warehouse dc rdc hub
        仓库 倉庫 配送中心 物流中心 分拨中心 车场 总仓 中心仓 冷库""",
    # What
    "frozen": """tk tiefkuhl tiefkuehl tiefkuhlung tiefgekuhlt tiefgekuehlt tiefgefroren gefroren surgele surgeles
        surgelee surgelees congele congeles congelee froidnegatif congelado congelados congelada congeladas
        ultracongelado ultracongelados 冷冻 冷凍 冻品 速冻""",
    "refrigerated": """kuhl kuehl gekuhlt gekuehlt kuhlung kuehlung frisch frische mopro frais fraiche refrigere
        refrigeres refrigeree refrigerees froid froidpositif refrigerado refrigerados refrigerada refrigeradas
        refrigeracion refrigeracao fresco frescos frio frios resfriado resfriados resfriada refrigeration cooling
        temperaturecontrolled tempcontrolled 冷藏 保鲜 冷鲜 冷链""",
    "ambient": """trocken ungekuhlt ungekuehlt nichtgekuhlt raumtemperatur sec secs seche ambiant ambiante seco secos
        seca secas ambiente nonrefrigere norefrigerado naorefrigerado unrefrigerated nonrefrigerated notrefrigerated
        nonchilled notchilled 常温 常溫 干货 乾貨""",
    "goods": """ware waren kost gut sortiment marchandise marchandises mercancia mercadoria alimentos
        货物 貨物 货品 食品 品""",
    "product": "produkt produkte artikel produit produits producto productos produto produtos 产品 商品",
    "quantity": """menge anzahl quantite qte cantidad cant quantidade qtd qtde 数量 數量 货量 量""",
    "demand": "bedarf nachfrage demande demanda 需求量 需求",
    "weight": "gewicht poids peso 重量 毛重",
    "volume": "volumen 体积 體積",
    "load": "ladung chargement carga",
    "pallets": "paletten palette palettes palets pales paletes tarimas 托盘 托数 板数",
    "cases": "kisten kartons colis caisses cajas bultos caixas 箱数 箱",
    "pieces": "stuck stueck stk unites unidades piezas pecas 件数 件",
    "kg": "kilo kilos kilogramm kilogrammes kilogramos quilos 公斤 千克",
    "tonnes": "tonnen toneladas 吨 噸",
    "m3": "立方米",
    "total": "gesamt summe somme suma soma totale 合计 总计 合計 總計 总 總",
    "gross": "brutto brut bruto",
    "net": "netto neto liquido",
    "temperature": "temperatur temperatura 温度 溫度 温区 温层 溫層",
    "zone": "bereich zona 区",
    "storage": "lagerung stockage conservation almacenamiento conservacion armazenamento conservacao 储存 存储",
    "type": "typ art tipo 类型 類型 种类",
    "category": "kategorie gruppe categorie famille categoria familia 类别 品类",
    "class": "klasse classe clase",
    "requires": """required needed req pflichtig pflicht erforderlich requis requise requiere requer precisa
        necesita necessita 需要 需""",
    "is": "ist est es 是否",
    "chain": "kette chaine cadena cadeia",
    # When
    "delivery": """liefer lieferung anliefer anlieferung zustell zustellung livraison entrega reparto
        配送 送货 交货 送达""",
    "receiving": "annahme warenannahme reception recepcion recebimento 收货",
    "arrival": "ankunft arrivee llegada chegada 到达",
    "preferred": "requested wunsch gewunschtes souhaite souhaitee prevue prevista deseada 期望 要求 可接受",
    "date": "datum termin fecha data 日期",
    "day": "tag jour dia 日",
    "time": "zeit zeiten temps tiempo tempo 时间 時間",
    "clock": "uhrzeit heure hora 时刻",
    "window": """fenster zeitfenster offnungszeiten oeffnungszeiten creneau plage fenetre horaire horaires ventana
        franja horario horaria janela 时间窗 時間窗 时段 时间段 窗 营业时间""",
    "start": "beginn anfang debut inicio inicial comienzo 开始 開始 起始 左 下限",
    "from": "von ab desde partir",
    "open": "offnung oeffnung offnet ouverture apertura abertura abre 开门",
    "end": "ende fin fim final termino 结束 結束 截止 右 上限",
    "until": "bis hasta ate jusqu jusqua",
    "close": "schluss schliesst fermeture cierre fechamento 关门",
    "earliest": """fruhestens fruheste fruhester fruehestens frueheste fruehester plustot mastemprana mastemprano
        maiscedo 最早""",
    "latest": """spatestens spateste spatester spaetestens spaeteste spaetester plustard mastardia mastarde maistarde
        最晚 最迟""",
    "service": "servicio servico atendimento atencion 服务 服務",
    "unloading": "entlade entladung ablade abladen dechargement descarga 卸货 卸貨 装卸",
    "dwell": "aufenthalt verweil permanencia tempsvisite tiempovisita tempovisita 停留",
    "visit": "besuch visite visita",
    "duration": "dauer duree duracion duracao 时长 時長",
    "seconds": "sekunden sek secondes segundos seg 秒",
    "minutes": "minuten minutos mn 分钟 分鐘 分",
    "hours": "stunden heures horas 小时 小時",
}
ENGLISH = {word: english for english, words in _FOREIGN.items() for word in words.split()}
LINKS = word_set("""
    a au d da das de del dem der des di die do dos du el em en im l la las le les los o oder or ou 的
""")
"""Articles and the like, which say nothing of a column."""

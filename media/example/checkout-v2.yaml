# Storefront, production
image:
  repository: shop/storefront
  tag: 2.5.0
  pullPolicy: IfNotPresent

service:
  type: ClusterIP
  port: 80

ingress:
  enabled: true
  className: nginx
  hosts:
    - shop.example.com
  tls: true

env:
  - name: LOG_LEVEL
    value: debug
  # Needed by the new checkout.
  - name: PAYMENTS_URL
    value: payments:8443

resources:
  requests:
    cpu: 250m
    memory: 256Mi
  limits:
    cpu: "1"
    memory: 512Mi

nodeSelector:
  pool: web

tolerations: []

affinity: {}
